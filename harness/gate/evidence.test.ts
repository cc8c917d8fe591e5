// Green says how much was compared.
import { expect } from 'vitest';
import { parse } from 'yaml';
import { fuzzPort } from '../api/index.js';
import { renderJunit } from '../report/render/junit.js';
import { ISDIGIT, strlenPort, test } from '../testing/cli.js';
import { reportOf, runOf } from '../testing/runs.js';
import { verdictOf } from './verdict.js';

const TIMED = { port: 'port.ts', maxLen: 64, timeout: 1, time: 15 };
const compared = (cases, more = {}) => ({ cases, compared: cases, divergences: 0, ...more });
const scope = (of, more = {}) => [{ what: 'every argument', cases: of, of, ...more }];

test.for([
  ['100 cases', TIMED, compared(100), 'passed'],
  ['99 cases', TIMED, compared(99), 'unproven'],
  ['many cases, nearly all declined', TIMED, compared(99, { cases: 5000 }), 'unproven'],
  ['every call that there is', TIMED, compared(10, { possibleCalls: 10, scope: scope(10) }), 'passed'],
  ['a scope that is not every call', TIMED, compared(10, { scope: scope(10) }), 'unproven'],
  [
    'every call but one',
    TIMED,
    compared(9, { possibleCalls: 10, scope: scope(10, { leftOut: 1 }) }),
    'unproven',
  ],
  ['one case of --runs', { ...TIMED, time: undefined, runs: 1 }, compared(1), 'passed'],
])('a function with %s', ([, settings, own, outcome]) => {
  const run = runOf([], { settings, functions: { strlen: compared(1000), other: own } });
  expect(verdictOf(run.summary)).toMatchObject({ outcome, exitCode: outcome === 'passed' ? 0 : 3 });
  const junit = renderJunit(run);
  expect(/"other agrees with the oracle">\s*<skipped/.test(junit)).toBe(outcome !== 'passed');
  expect(junit).not.toMatch(/"strlen agrees with the oracle">\s*<skipped/);
});

test('too few cases do not hide a new divergence, and a known one does not make up for them', () => {
  const outcomeWith = (status) =>
    verdictOf(
      runOf([reportOf({ status, reason: 'later' })], { settings: TIMED, functions: { strncpy: compared(3) } })
        .summary,
    ).outcome;
  expect([outcomeWith('new'), outcomeWith('known')]).toEqual(['failed', 'unproven']);
});

test('a slow function has no verdict in a timed run, in any format, while a quick one has', async ({
  folder,
}) => {
  const port = folder.write(
    'port.mjs',
    strlenPort('Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 100)'),
  );
  const { exitCode, stdout } = await folder.spawn(`fuzz --port ${port} --time 1s --jobs 2 --out out`);
  expect([exitCode, stdout]).toEqual([3, expect.stringMatching(/No verdict on strlen: .*needs 100/)]);
  const { verdict, noVerdict, complete } = parse(folder.text('out/summary.yaml'));
  expect([verdict, noVerdict, complete]).toEqual(['unproven', { strlen: 'too-few-cases' }, false]);
  for (const format of ['html', 'markdown'])
    expect((await folder.cli(`report out --format ${format}`)).stdout).toContain('libcdiff: Incomplete');
  const sarif = JSON.parse((await folder.cli('report out --format sarif')).stdout);
  expect(sarif.runs[0].invocations[0]).toMatchObject({ executionSuccessful: false, exitCode: 3 });
  expect((await folder.cli('merge out --out merged')).exitCode).toBe(3);
});

const DECLINING = `import { decline } from 'libcdiff/adapters';
${ISDIGIT}
export const strlen = () => decline('not today');
export const strLen = () => 0;
export const isalpha = () => 0;`;

test('declined cases are no evidence, and every format has one count', async ({ folder }) => {
  const port = folder.write('port.mjs', DECLINING);
  const { exitCode, stdout } = await folder.cli(
    `fuzz strlen isdigit --port ${port} --runs 2000 --jobs 1 --out out`,
  );
  const summary = parse(folder.text('out/summary.yaml'));
  const { strlen, isdigit } = summary.functions;
  expect([exitCode, summary.compared, strlen.compared]).toEqual([0, isdigit.compared, 0]);
  expect(new Set(Object.values(strlen.boundaries))).toEqual(new Set([0]));
  expect(strlen.results).toBeUndefined();
  const figure = `${isdigit.compared.toLocaleString('en-US')} cases`;
  expect(stdout).toContain(`No divergence in ${figure}`);
  expect(stdout).toContain('No verdict on strlen: no case was compared.');
  const page = (await folder.cli('report out --format html')).stdout;
  expect(page.match(/(?<=<span>)[\d,]+ cases(?=, 0 divergences)/g)).toEqual(['0 cases', figure]);
  expect((await folder.cli('report out --format junit')).stdout).toMatch(/"strlen agrees[^>]*>\s*<skipped/);
  const api = await fuzzPort(`${folder.path}/${port}`, { functions: ['strlen', 'isdigit'], runs: 2000 });
  expect(api.cases).toBe(isdigit.compared);
});

test('a scope with declined cases is not complete', async ({ folder }) => {
  const port = folder.write(
    'port.mjs',
    `import { decline } from 'libcdiff/adapters';
    export const isdigit = (env, c) => (c > 127 ? decline('not ASCII') : Number(c >= 48 && c <= 57));`,
  );
  const { summary, stdout } = await folder.fuzz(port, { runs: 300 });
  expect(summary.functions.isdigit.scope).toMatchObject([{ cases: 257, leftOut: 128 }]);
  expect(stdout).toContain('Completed 0 of 1 exhaustive scope');
});

test('a green run names its settings and the exports that it left out', async ({ folder }) => {
  const port = folder.write('port.mjs', DECLINING);
  const { stdout } = await folder.cli(
    `fuzz isdigit --port ${port} --runs 50 --max-len 9 --stress errno --jobs 1`,
  );
  expect(stdout).toContain('Settings: --runs 50 --max-len 9 --timeout 1s --stress errno');
  expect(stdout).toContain('names other functions: strlen, isalpha.');
  expect(stdout).toContain('no contract: strLen.');
});

test('results that are all errors or all alike draw a warning, and functions never entered are listed', async ({
  folder,
}) => {
  folder.write(
    'p.c',
    `#include <string.h>
    int unpack(const char *s) { return strlen(s) % 2 ? -3 : -5; }
    long same(int x) { (void)x; return 4614; }
    int sign(int x) { return (x > 0) - (x < 0); }`,
  );
  folder.write(
    'contracts.ts',
    `import { contract, integer, returns, string } from 'libcdiff/contracts';
    export const oracle = { source: 'p.c' };
    export const unpack = contract({ params: { s: string() }, returns: returns.int });
    export const same = contract({ params: { x: integer() }, returns: returns.long });
    export const sign = contract({ params: { x: integer() }, returns: returns.int });`,
  );
  const port = folder.write(
    'port.mjs',
    `function makeTable() { return [-5, -3]; }
    const table = makeTable();
    function inflate(n) { return n; }
    export function unpack({ mem }, s) { const n = mem.indexOf(0, s) - s; return n < 0 ? inflate(n) : table[n % 2]; }
    export const same = () => 4614n;
    export const sign = (env, x) => Math.sign(x) + 0;`,
  );
  const { exitCode, stdout, summary } = await folder.fuzz(port, { contracts: 'contracts.ts', out: 'out' });
  const { unpack, same, sign } = summary.functions;
  expect([exitCode, Object.keys(unpack.results.returned), unpack.results.errors]).toEqual([
    0,
    ['-3', '-5'],
    unpack.compared,
  ]);
  expect([same.results.always, Object.keys(sign.results.returned).sort()]).toEqual([
    '4614',
    ['-1', '0', '1'],
  ]);
  expect(stdout.match(/(?<=Warning: .* oracle's )[^,]*/g).sort()).toEqual([
    'same were 4614',
    'unpack look like errors',
  ]);
  expect(summary.coverage.filter(({ entered }) => entered === false)).toMatchObject([
    { name: 'inflate', place: 'port.mjs:3' },
  ]);
  expect((await folder.cli('report out --format html')).stdout).toMatch(
    /The oracle returned -[35] \(.*Never entered.*inflate/s,
  );
});

test('a function that is only of use among others draws no warning', async ({ folder }) => {
  const { exitCode, stdout } = await folder.cli('fuzz ftell feof --runs 2000 --seed 1 --jobs 1');
  expect([exitCode, stdout]).toEqual([0, expect.not.stringContaining('Warning')]);
});

test('a quick function gets its verdict although the time was up before its turn', async ({ folder }) => {
  const { exitCode, stdout } = await folder.spawn('fuzz strlen strchr --time 1ms --json');
  const { strlen, strchr } = JSON.parse(stdout).functions;
  expect([exitCode, Math.min(100, strlen.compared, strchr.compared)]).toEqual([0, 100]);
});

test('a function is not said to be never entered where it was not named', async ({ folder }) => {
  const port = folder.write(
    'port.mjs',
    strlenPort('', 'function unused() { return 1; }\nexport const helpers = [unused];'),
  );
  const { stdout } = await folder.cli(`fuzz strlen --port ${port} --runs 2000 --seed 1 --jobs 1`);
  expect(stdout).toContain('They never entered 1 function of the port: unused.');
});

test('accept warns of a run that compared too little', async ({ folder }) => {
  const { files } = await folder.fuzz(folder.write('port.mjs', strlenPort('n++')), { out: 'out' });
  const accept = async (known) =>
    (await folder.cli(['accept', ...files, '--reason', 'later', '--known', known])).stderr;
  expect(await accept('enough.yaml')).toBe('');
  const timed = folder.text('out/summary.yaml').replace('runs: 2000', 'time: 10');
  folder.write('out/summary.yaml', timed.replace(/compared: \d+/g, 'compared: 13'));
  expect(await accept('few.yaml')).toContain('the run compared few cases of strlen');
});
