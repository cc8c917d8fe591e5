import { readdirSync } from 'node:fs';
import { expect } from 'vitest';
import { expectRefusal, test } from '../testing/cli.js';

test('init writes typed stubs, and a test for node:test', async ({ folder }) => {
  expect((await folder.cli('init strtol sscanf')).exitCode).toBe(0);
  expect(folder.text('libc-port.ts')).toContain('strtol(env: Env, s: Ptr, end: Ptr, base: number): bigint');
  expect(folder.text('libc-port.ts')).toContain('...args: Ptr[]');
  expect(folder.text('libc-port.test.mjs')).toContain("from 'node:test'");
});

test('the test is for vitest where the project has it', async ({ folder }) => {
  folder.write('package.json', '{ "devDependencies": { "vitest": "4" } }');
  await folder.cli('init ctype --port src/ctype.ts');
  expect(folder.text('src/ctype.test.ts')).toMatch(/from 'vitest'[^]*'\.\/ctype\.ts'/);
});

test.for([
  ['{ "devDependencies": { "jest": "30" } }', 'js', /require\('libcdiff'\)[^]*__dirname/],
  ['{ "devDependencies": { "ts-jest": "29" } }', 'ts', /@jest\/globals[^]*from 'libcdiff'[^]*__dirname/],
  [
    '{ "type": "module", "scripts": { "test": "node --experimental-vm-modules x" }, "jest": {} }',
    'js',
    /import\.meta/,
  ],
])('the test is one that jest runs, with %s', async ([manifest, ending, text], { folder }) => {
  folder.write('package.json', manifest);
  await folder.cli('init strlen');
  expect(folder.text(`libc-port.test.${ending}`)).toMatch(text);
});

test.for(['libc-port.ts', 'libc-port.test.mjs'])(
  'init writes nothing if %s exists',
  async (name, { folder }) => {
    folder.write(name, 'mine');
    expectRefusal(await folder.cli('init strlen'), /overwrites nothing/);
    expect([readdirSync(folder.path), folder.text(name)]).toEqual([[name], 'mine']);
  },
);

test('init refuses an unknown function', async ({ folder }) => {
  expectRefusal(await folder.cli('init strlne'), /strlen/);
  expect(readdirSync(folder.path)).toEqual([]);
});
