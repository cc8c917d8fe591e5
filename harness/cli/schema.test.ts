import { readdirSync, readFileSync } from 'node:fs';
import { Ajv } from 'ajv';
import { expect } from 'vitest';
import { parse } from 'yaml';
import { caseFile, expectRefusal, inRepository, strlenPort, test } from '../testing/cli.js';

const text = (path) => readFileSync(inRepository(path), 'utf8');
const committed = (format) => text(`schemas/${format}.schema.json`);

/** YAML has .nan and .inf, which JSON lacks. */
function problems(format, yaml) {
  const validate = new Ajv({ strictNumbers: false, allowUnionTypes: true }).compile(
    JSON.parse(committed(format)),
  );
  validate(parse(yaml, { merge: true }));
  return validate.errors ?? [];
}

const filesIn = (folder) =>
  readdirSync(inRepository(folder), { recursive: true })
    .filter((name) => name.endsWith('.yaml'))
    .map((name) => `${folder}/${name}`);

test.for(['cases', 'report', 'summary', 'known'])(
  'the committed %s schema is true',
  async (format, { folder }) => {
    const { exitCode, stdout } = await folder.cli(['schema', format]);
    expect(exitCode).toBe(0);
    expect(`${stdout}\n`, 'Renew it with: npm run schemas').toBe(committed(format));
  },
);

test('an unknown format is refused', async ({ folder }) => {
  expectRefusal(await folder.cli('schema case'), /cases, report, summary, known/);
});

test.for([...filesIn('corpora'), ...filesIn('reports/sample')])('%s is valid', (path) => {
  const format = path.startsWith('corpora') ? 'cases' : path.endsWith('summary.yaml') ? 'summary' : 'report';
  expect(problems(format, text(path))).toEqual([]);
});

test('what a run and accept write is valid', async ({ folder }) => {
  const { files } = await folder.fuzz(folder.write('port.mjs', strlenPort('n++')), { runs: 100, out: 'out' });
  await folder.cli('accept out --reason later');
  expect(problems('report', folder.text(files[0]))).toEqual([]);
  expect(problems('summary', folder.text('out/summary.yaml'))).toEqual([]);
  expect(problems('known', folder.text('libcdiff-known.yaml'))).toEqual([]);
});

test.for([
  ['cases', 'version: 2\ncases: []', '/version'],
  ['cases', caseFile('function: strlen, arguments: [s]'), '/cases/0'],
  ['cases', caseFile('function: strlen, args: [true]'), '/cases/0/args/0'],
  ['cases', caseFile('function: strlen, buffers: { 1s: a }'), '/cases/0/buffers'],
  ['cases', caseFile('function: strlen, placement: { s: { align: 64 } }'), '/cases/0/placement/s/align'],
  ['cases', caseFile('function: strlen, placement: { s: { align: 1.5 } }'), '/cases/0/placement/s/align'],
  ['summary', text('reports/sample/summary.yaml').replace(/^seed: .*/m, 'seed: one'), '/seed'],
  ['report', 'version: 1', ''],
  ['known', 'version: 1\nknown: [{ signature: a }]', '/known/0'],
])('a bad file is invalid: %s, %$', ([format, yaml, path]) => {
  expect(problems(format, yaml).map(({ instancePath }) => instancePath)).toContain(path);
});
