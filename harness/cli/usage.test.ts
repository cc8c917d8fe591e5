import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect } from 'vitest';
import { expectRefusal, ISDIGIT, strlenPort, test } from '../testing/cli.js';

describe('bad usage', () => {
  test.for([
    ['fuz', /Did you mean fuzz/],
    ['fuzz strcpyy', /unknown function "strcpyy". Did you mean strcpy\?/],
    ['fuzz --runs 0', /--runs.*whole number/],
    ['fuzz --seed 1.5', /--seed.*whole number/],
    ['fuzz --jobs many', /--jobs.*whole number/],
    ['fuzz --time soon', /--time.*duration/],
    ['fuzz --runs 5 --time 1s', /cannot be used with/],
    ['fuzz --corpus absent', /^absent: cannot read/],
    ['replay strlen --seed 1', /--seed and --index/],
  ])('%s', async ([command, message], { folder }) => {
    expectRefusal(await folder.cli(command), message);
    expect(existsSync(join(folder.path, 'reports'))).toBe(false);
  });

  test('an output folder that is a file', async ({ folder }) => {
    expectRefusal(
      await folder.cli(`fuzz --jobs 1 --out ${folder.write('taken', '')}`),
      /^taken: cannot write/,
    );
  });

  test.for(['fuzz memcpy', 'list memory'])('%s, which the port lacks', async (command, { folder }) => {
    const port = folder.write('port.mjs', ISDIGIT);
    expectRefusal(await folder.cli(`${command} --port ${port}`), /does not export .*mem/);
  });
});

describe('output', () => {
  test.for(['--help', 'fuzz --help', 'replay --help', 'list --help'])(
    '%s has examples',
    async (command, { folder }) => {
      const { exitCode, stdout } = await folder.cli(command);
      expect(exitCode).toBe(0);
      expect(stdout).toMatch(/Examples:\n +libcdiff /);
    },
  );

  test('--json prints the summary and nothing else', async ({ folder }) => {
    const port = folder.write('port.mjs', strlenPort('console.log(n++)'));
    const { exitCode, stdout, summary } = await folder.fuzz(port, { json: true, runs: 100 });
    expect(exitCode).toBe(1);
    expect(JSON.parse(stdout)).toEqual(summary);
    expect(summary).toMatchObject({ version: 1, seed: 1, cases: 200, complete: true });
  });

  test('a pipe gets plain lines, and the results go under reports/', async ({ folder }) => {
    const { stdout, stderr } = await folder.spawn('fuzz strlen --seed 1 --runs 100 --jobs 1');
    expect(stdout + stderr).toMatch(/^[\n -~]+$/);
    expect(folder.text(`${/reports\/\S+/.exec(stdout)[0]}/summary.yaml`)).toContain('complete: true');
  });

  test('NO_COLOR turns colour off', async ({ folder }) => {
    expect((await folder.spawn('list', { FORCE_COLOR: '1' })).stdout).toContain('\x1b[');
    expect((await folder.spawn('list', { FORCE_COLOR: '1', NO_COLOR: '1' })).stdout).not.toContain('\x1b');
  });

  test('list shows prototypes by family, or only what a port exports', async ({ folder }) => {
    const { stdout } = await folder.cli('list');
    for (const line of [/^memory$/m, /^string$/m, /^ctype$/m, /size_t strlen\(/])
      expect(stdout).toMatch(line);
    const own = await folder.cli(`list --port ${folder.write('port.mjs', ISDIGIT)}`);
    expect(own.stdout).toMatch(/^ctype\n +isdigit .*$/);
  });
});
