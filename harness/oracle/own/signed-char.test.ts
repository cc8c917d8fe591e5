import { expect } from 'vitest';
import { test } from '../../testing/cli.js';

test('plain char is signed as on x86-64, and where it is not, the local answer passes too', async ({
  folder,
}) => {
  folder.write('own.c', 'int first(const char *s) { return *s; }');
  const contracts = folder.write(
    'contracts.ts',
    `import { contract, returns, string } from 'libcdiff/contracts';
    export const oracle = { source: 'own.c' };
    export const first = contract({ params: { s: string() }, returns: returns.int });`,
  );
  const run = (value) =>
    folder.fuzz(folder.write('port.ts', `export const first = ({ mem, view }, s) => ${value};`), {
      contracts,
      runs: 100,
      timeout: '20s',
      'max-memory': 2048,
      'no-feedback': true,
    });
  expect((await run('view.getInt8(s)')).exitCode).toBe(0);
  expect((await run('mem[s]')).exitCode).toBe(process.arch === 'x64' ? 1 : 0);
  expect((await run('mem[s] & 127')).reports[0].glibc.return).toBeLessThan(0);
});
