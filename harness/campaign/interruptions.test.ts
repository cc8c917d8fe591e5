import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { expect } from 'vitest';
import { parse } from 'yaml';
import { expectRefusal, inRepository, strlenPort, test } from '../testing/cli.js';

/** Sends a signal to a long run once it has found something. */
async function interrupt(folder, signal) {
  const running = folder.spawn(
    `fuzz strlen --port ${folder.write('port.mjs', strlenPort('if (n === 2) return 0'))} --seed 1 --time 10m --out out`,
  );
  running.stderr.on('data', (text) => String(text).includes('Found') && running.kill(signal));
  const { exitCode } = await running;
  return { exitCode, summary: parse(folder.text('out/summary.yaml')) };
}

test.for(['SIGINT', 'SIGTERM'])('%s writes what was found', async (signal, { folder }) => {
  const { exitCode, summary } = await interrupt(folder, signal);
  expect([exitCode, summary.complete, summary.stopped]).toEqual([130, false, 'interrupted']);
  expect(parse(folder.text(`out/${summary.reports[0]}`)).call).toBe('strlen("aa")');
});

test('after SIGKILL every report is whole, and the folder is not green', async ({ folder }) => {
  const { summary } = await interrupt(folder, 'SIGKILL');
  expect(summary.complete).toBe(false);
  expect(readdirSync(join(folder.path, 'out')).filter((file) => file.startsWith('strlen'))).toHaveLength(1);
  expect((await folder.cli('replay out --port port.mjs')).exitCode).toBe(1);
  expect((await folder.cli('merge out --out merged')).exitCode).toBe(3);
});

test('a folder that cannot be written fails before the fuzzing starts', async ({ folder }) => {
  const result = await folder.cli(`fuzz strlen --time 10m --out ${folder.write('file', '')}/out`);
  expectRefusal(result, /cannot write to this folder/);
  expect(result.stderr).not.toContain('Fuzzing');
});

test('running out of room is exit 3, and leaves no part of a file', async ({ folder }) => {
  // A limit on the size of files stands in for a full disk.
  const script = 'trap "" XFSZ; ulimit -f 1; exec "$0" "$1" fuzz string --runs 100 --out out';
  const { exitCode, stderr } = await execa(
    'bash',
    ['-c', script, process.execPath, inRepository('dist/harness/cli/main.js')],
    { cwd: folder.path, reject: false },
  );
  expect([exitCode, stderr]).toEqual([3, expect.stringContaining('cannot write')]);
  expect(readdirSync(join(folder.path, 'out'))).toEqual([]);
});
