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

describe('a port is refused when it', () => {
  test.for([
    ['is missing', {}, /^port.ts: cannot read/],
    ['has a syntax error', { 'port.ts': '\nexport function strlen( {;' }, /^port.ts:2: .*does not load/],
    ['imports a syntax error', { 'port.ts': 'import "./a.js";', 'a.js': '\n\nlet = = 1;' }, /^a.js:3: /],
    ['imports a missing file', { 'port.ts': 'import "./a.js";' }, /^port.ts.*Cannot find.*a\.js/],
    ['throws', { 'port.ts': 'type A = 1;\n\nthrow new Error("no table");' }, /^port.ts:3: .*no table/],
    ['exits', { 'port.ts': 'process.exit(0);' }, /^port.ts: .*exit code 0/],
    ['misspells its export', { 'port.ts': 'export const strLen = () => 0;' }, /Did you mean strlen/],
    ['exports a number', { 'port.ts': 'export const strlen = 0;' }, /strlen is not a function/],
  ])('%s', async ([, files, message], { folder }) => {
    for (const [name, text] of Object.entries(files)) folder.write(name, text);
    expectRefusal(await folder.cli('fuzz --port port.ts --jobs 1'), message);
  });
});

describe('a port loads from', () => {
  test.for([
    [
      'TypeScript in several files',
      {
        'my libc #1/port.ts': 'export * from "./ctype.js"; export enum Other { A }',
        'my libc #1/ctype.ts': ISDIGIT.replace('c)', 'c: number)'),
      },
    ],
    ['a module in a CommonJS package', { 'port.js': ISDIGIT, 'package.json': '{ "type": "commonjs" }' }],
    ['CommonJS', { 'port.js': ISDIGIT.replace('export const ', 'exports.') }],
  ])('%s', async ([, files], { folder }) => {
    const [port] = Object.entries(files).map(([name, text]) => folder.write(name, text));
    const { exitCode, summary } = await folder.fuzz(port);
    expect(exitCode).toBe(0);
    expect(Object.keys(summary.functions)).toEqual(['isdigit']);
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
    const { stdout, stderr } = await folder.cli('fuzz strlen --seed 1 --runs 100 --jobs 1');
    expect(stdout + stderr).toMatch(/^[\n -~]+$/);
    expect(folder.text(`${/reports\/\S+/.exec(stdout)[0]}/summary.yaml`)).toContain('complete: true');
  });

  test('NO_COLOR turns colour off', async ({ folder }) => {
    expect((await folder.cli('list', { FORCE_COLOR: '1' })).stdout).toContain('\x1b[');
    expect((await folder.cli('list', { FORCE_COLOR: '1', NO_COLOR: '1' })).stdout).not.toContain('\x1b');
  });

  test('list shows prototypes by family, or only what a port exports', async ({ folder }) => {
    const { stdout } = await folder.cli('list');
    for (const line of [/^memory$/m, /^string$/m, /^ctype$/m, /size_t strlen\(/])
      expect(stdout).toMatch(line);
    const own = await folder.cli(`list --port ${folder.write('port.mjs', ISDIGIT)}`);
    expect(own.stdout).toMatch(/^ctype\n +isdigit .*$/);
  });
});
