import { sprintf } from 'sprintf-js';
import { expect, test } from 'vitest';
import { adapt } from '../../ports/support/adapters.js';
import { caseOf } from '../families/calls.js';
import { call, causesOf, judgeOf, trialOf } from '../testing/in-process.js';
import { describe } from './build.js';
import { describeVerdict } from './finding.js';
import { renderVitest } from './render/vitest.js';
import { findingLines } from './text.js';

const ROOM = '#'.repeat(8);

function reportOn(port, subject) {
  const judge = judgeOf(subject.function, port);
  const verdict = judge.run(subject);
  return { ...describe(describeVerdict(judge.target, verdict)), origin: {} };
}

const fails = () => {
  throw new Error('no');
};

test.for([
  [sprintf, caseOf('snprintf', ROOM, 8n, '%.0f\0', 0.5), 'sprintf("%.0f", 0.5) gave "1", and not "0"'],
  [sprintf, caseOf('snprintf', ROOM, 2n, '%f\0', -0), 'sprintf("%f", -0) gave "0"'],
  [parseFloat, caseOf('atof', '0x1\0'), 'parseFloat("0x1") gave 0, and not 1'],
  [
    () => ({ value: 1n, end: 0 }),
    caseOf('strtol', '\x1b\0', null, 10n),
    'strtol("\\u001b", 10) gave { value: 1n, end: 0 }',
  ],
  [() => -1, caseOf('strchr', 'ab\0', 98n), 'strchr("ab", "b") gave -1, and not 1'],
  [() => '', caseOf('strstr', 'ab\0', 'b\0'), 'strstr("ab", "b") gave "", and not "b"'],
  [(c) => c, caseOf('toupper', 97n), 'toupper("a") gave "a", and not "A"'],
  [() => 1, caseOf('strcmp', 'a\0', 'b\0'), 'strcmp("a", "b") gave 1'],
  [() => [2], caseOf('sscanf', '1\0', '%d\0', ROOM), 'sscanf("1", "%d") gave [2]'],
  [fails, caseOf('strlen', '\0'), 'fails("") threw'],
])('a finding shows the call in JavaScript: %#', ([inner, subject, text]) => {
  expect(findingLines(reportOn(adapt(subject.function, inner), subject)).at(-1)).toBe(`  in JS  ${text}`);
});

test('the test for vitest makes that call', () => {
  const report = reportOn(adapt('snprintf', sprintf), caseOf('snprintf', ROOM, 8n, '%.0f\0', 0.5));
  expect(renderVitest(report, 'port.ts')).toContain('expect(sprintf("%.0f", 0.5)).toBe("0");');
});

test.for([
  { call: 'f(process.exit())' },
  { call: 'f("\\"), process.exit("")' },
  { expected: 'process.exit()' },
  { gave: '[1], process.exit()' },
])('code in a report does not reach that test: %j', (hostile) => {
  const report = reportOn(
    adapt('strlen', () => 1),
    caseOf('strlen', '\0'),
  );
  const text = renderVitest({ ...report, javascript: { ...report.javascript, ...hostile } }, 'port.ts');
  expect(text.replace(/^test\(".*", \{/m, '')).not.toContain('process.exit');
});

test('a string that does not end within its bound is given only as far as C may read it', () => {
  const seen = [];
  const judge = judgeOf(
    'snprintf',
    adapt('snprintf', (_, s) => (seen.push(s), '')),
  );
  for (const [format, s] of [
    ['%.0s\0', ''],
    ['%.0s\0', 'a'],
    ['%.2s\0', 'abc'],
    ['%.2s\0', 'abc\0'],
  ])
    judge.run(call('snprintf', { format, s }, null, 0n, 'format', 's'));
  expect(seen).toEqual(['', '', 'ab', 'abc']);
});

test('a function that ignores its bound is still found', async () => {
  const causes = await causesOf(
    trialOf(
      'strnlen',
      adapt('strnlen', (s) => s.length),
    ),
    { cases: 300 },
  );
  expect(causes.map((cause) => cause.call)).toEqual(['strnlen("aa", 1)', 'strnlen("a", 0)']);
});
