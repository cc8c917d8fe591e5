import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { expect } from 'vitest';
import { inRepository, strlenPort, test } from '../../testing/cli.js';

test('the test made of a report fails until the port is mended, whatever its bytes', async ({ folder }) => {
  const hostile = JSON.stringify('`${x}\\\x1b');
  const port = folder.write(
    'my "port" #1.ts',
    strlenPort(
      `if (String.fromCharCode(...mem.subarray(s, s + Math.min(n, 9))) === ${hostile}) throw new Error(${hostile} + "\\n*/")`,
    ),
  );
  const { files } = await folder.fuzz(port, { runs: 5000 });
  expect((await folder.cli(`report ${files[0]} --format vitest --out test/made.test.ts`)).exitCode).toBe(0);

  mkdirSync(join(folder.path, 'node_modules'));
  symlinkSync(inRepository('.'), join(folder.path, 'node_modules/libcdiff'));
  symlinkSync(inRepository('node_modules/vitest'), join(folder.path, 'node_modules/vitest'));
  const vitest = () =>
    execa(process.execPath, [inRepository('node_modules/vitest/vitest.mjs'), 'run'], {
      cwd: folder.path,
      reject: false,
      all: true,
    });
  expect(await vitest()).toMatchObject({
    exitCode: 1,
    all: expect.stringContaining('strlen differs from glibc: the port throws'),
  });
  folder.write(port, strlenPort());
  expect((await vitest()).exitCode).toBe(0);
});
