import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'vitest';
import { caseFile, strlenPort, test } from '../testing/cli.js';
import { fuzzPort, replayCorpus } from './index.js';

const SHORT = { functions: ['strlen'], runs: 200, maxLen: 32 };
const FAULT = 'if (n === 2) n++';
const file = (folder, name, text) => join(folder.path, folder.write(name, text));

test('fuzzPort resolves for a right port, named by a URL', async ({ folder }) => {
  const port = pathToFileURL(file(folder, 'my port.ts', strlenPort()));
  await expect(fuzzPort(port, SHORT)).resolves.toEqual({ cases: 200 });
});

test('fuzzPort rejects with the finding, and keeps the reports if asked', async ({ folder }) => {
  const out = join(folder.path, 'out');
  await expect(fuzzPort(file(folder, 'port.ts', strlenPort(FAULT)), { ...SHORT, out })).rejects.toThrow(
    /the port returns 3, where glibc returns 2\n {2}call +strlen\("aa"\)/,
  );
  expect(readdirSync(out)).toContain('summary.yaml');
});

test('fuzzPort refuses bad options', async () => {
  await expect(fuzzPort('port.ts', { runs: 1.5 })).rejects.toThrow('runs must be a whole number');
  await expect(fuzzPort('port.ts', { timeoutMs: 0 })).rejects.toThrow('at least 1');
});

test('replayCorpus passes, fails with the place of the case, or says that nothing ran', async ({
  folder,
}) => {
  const cases = file(folder, 'c.yaml', caseFile('function: strlen, buffers: { s: "ab\\0" }, args: [s]'));
  const replay = (name, text) => replayCorpus(file(folder, name, text), cases);
  await expect(replay('right.ts', strlenPort())).resolves.toEqual({ cases: 1 });
  await expect(replay('faulty.ts', strlenPort(FAULT))).rejects.toThrow(/1 of 1 cases diverged[^]*c\.yaml:3/);
  await expect(replay('other.ts', 'export const isalpha = () => 0;')).rejects.toThrow('No case was compared');
});
