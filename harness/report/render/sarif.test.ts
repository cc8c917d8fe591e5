import { expect, test } from 'vitest';
import { manyReports, reportOf, runOf } from '../../testing/runs.js';
import { renderSarif } from './sarif.js';

const parse = (run) => JSON.parse(renderSarif(run)).runs[0];
const resultOf = (changes) => parse(runOf([reportOf(changes)])).results[0];
const known = reportOf({ function: 'memcpy', status: 'known', reason: 'nobody minds' });

test('only what is new is a result', () => {
  const { results, invocations } = parse(runOf([known, reportOf()]));
  expect(results).toMatchObject([{ level: 'error', properties: { report: 'strncpy-1.yaml' } }]);
  expect(invocations).toMatchObject([{ executionSuccessful: true, exitCode: 1 }]);
});

test('a run with nothing new has an empty list of results, which closes the alerts', () => {
  expect(parse(runOf([known]))).toMatchObject({ results: [], invocations: [{ executionSuccessful: true }] });
});

test('each rule has what code scanning needs, and the category is left to the upload', () => {
  const run = parse(runOf([reportOf()]));
  const { rules } = run.tool.driver;
  for (const { shortDescription, fullDescription, help } of rules)
    for (const { text } of [shortDescription, fullDescription, help]) expect(text).toMatch(/^.{1,1000}$/);
  expect(rules[run.results[0].ruleIndex].id).toBe('memory');
  expect(run.results[0].ruleId).toBe('memory');
  expect(run).not.toHaveProperty('automationDetails');
});

test.each([
  ['./src/a b#?%é.ts', { uri: 'src/a%20b%23%3F%25%C3%A9.ts', uriBaseId: '%SRCROOT%' }],
  ['a:b\\\ud800.ts', { uri: 'a%3Ab%5C%EF%BF%BD.ts', uriBaseId: '%SRCROOT%' }],
  ['/my libc/port.ts', { uri: 'file:///my%20libc/port.ts' }],
  [undefined, { uri: 'port.ts', uriBaseId: '%SRCROOT%' }],
])('locates %j', (file, artifactLocation) => {
  expect(resultOf({ source: file && { file, line: 7 } }).locations[0].physicalLocation).toEqual({
    artifactLocation,
    region: { startLine: file ? 7 : 1, startColumn: 1, endLine: file ? 7 : 1 },
  });
});

test('the signature alone makes an alert the same alert', () => {
  const identity = (changes) => {
    const { ruleId, partialFingerprints } = resultOf({ signature: 'strtok: sequence: empty', ...changes });
    return { ruleId, ...partialFingerprints };
  };
  expect(identity({}).primaryLocationLineHash).toMatch(/^[\da-f]{16}:1$/);
  expect(identity({ kind: 'return', call: 'f()', source: { file: 'src/port.ts', line: 90 } })).toEqual(
    identity({}),
  );
  expect(identity({ signature: 'strtok: sequence: NUL' })).not.toEqual(identity({}));
});

test('stays within the results that code scanning shows, and says what it left out', () => {
  const { results, invocations } = parse(runOf(manyReports(10_004)));
  expect(results).toHaveLength(5000);
  expect(invocations[0].toolExecutionNotifications[0].message.text).toContain('2 new divergences');
});

test('makes no link or placeholder out of text', () => {
  expect(resultOf({ summary: '[a](b) {0}' }).message.text).toContain('\\[a\\](b) {{0}}');
  expect(resultOf({ summary: 'dst[1] is "\\0"' }).message.text).toContain('dst[1] is "\\0"');
});

test.for([
  ...['running', 'interrupted', 'failed'].map((stopped) => ({ stopped, complete: false })),
  { cases: 0, functions: { strlen: { cases: 0, divergences: 0 } } },
  { cases: 0, functions: {} },
])('a run with %j did not succeed', (changes) => {
  expect(parse(runOf([], changes)).invocations[0].executionSuccessful).toBe(false);
});
