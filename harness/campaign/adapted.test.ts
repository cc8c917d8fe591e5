import { expect } from 'vitest';
import { test } from '../testing/cli.js';

/** The bundled strtol on strings, giving back only the `results` named. */
const strtol = (results, without) => `
import { adapt } from 'libcdiff/adapters';
import { createEnv, newString } from 'libcdiff/env';
import { strtol as bundled } from 'libcdiff/ports';
export const strtol = adapt('strtol', (text, base) => {
  const env = createEnv(text.length + 32);
  const slot = env.malloc(4);
  const s = newString(env, text);
  const value = bundled(env, s, slot, base);
  const stored = env.view.getUint32(slot, true);
  const [end, errno] = [stored ? stored - s : undefined, env.errno];
  return { value, ${results} };
}, { without: ${JSON.stringify(without)} });`;

const isdigit = (declined) => `
import { decline } from 'libcdiff/adapters';
export const isdigit = (env, c) => (${declined} ? decline('not ASCII') : Number(c >= 48 && c <= 57));`;

const SHORT = { runs: 300, 'max-len': 32, 'no-feedback': true };

test('what a port goes without is not compared, and is named', async ({ folder }) => {
  const run = await folder.fuzz(folder.write('port.js', strtol('', ['errno', 'endPointer'])), SHORT);
  expect(run.exitCode).toBe(0);
  expect(run.summary.functions.strtol.notCompared).toEqual(['errno', 'endPointer']);
  expect(run.stdout).toContain('Not compared: errno of strtol.\nNot compared: the end pointer of strtol.');
});

test('what it does not go without is still compared', async ({ folder }) => {
  const { reports } = await folder.fuzz(folder.write('port.js', strtol('end', ['endPointer'])), SHORT);
  expect(new Set(reports.map(({ kind }) => kind))).toEqual(new Set(['errno']));
});

test('declined cases are counted by their reason', async ({ folder }) => {
  const { exitCode, stdout, summary } = await folder.fuzz(folder.write('port.js', isdigit('c > 127')), SHORT);
  expect(exitCode).toBe(0);
  expect(summary.functions.isdigit.declined['not ASCII']).toBeGreaterThan(0);
  expect(summary.functions.isdigit.compared).toBeGreaterThan(0);
  expect(stdout).toMatch(/isdigit declined \d+ cases: not ASCII/);
});

test('a run in which every case is declined is not green', async ({ folder }) => {
  const { exitCode, stdout } = await folder.cli(
    `fuzz --runs 100 --jobs 1 --port ${folder.write('port.js', isdigit('true'))}`,
  );
  expect(exitCode).toBe(3);
  expect(stdout).toContain('isdigit declined every case');
});
