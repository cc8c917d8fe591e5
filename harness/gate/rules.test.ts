import { expect, test } from 'vitest';
import { adapt, decline } from '../../ports/support/adapters.js';
import { failed, failureOf } from '../case/outcome.js';
import { failureDivergence } from '../compare/compare.js';
import { caseOf } from '../families/calls.js';
import { olderEntryFor, wasAlike } from '../formats/compat/entries.js';
import { corpusPassedIn, corpusRecordOf, listRecordOf, resultsIn } from '../formats/pass-record.js';
import { contracts, judgeOf, trialOf, triggerOf } from '../testing/in-process.js';
import { markOf } from '../triage/baseline.js';
import { hasCauseOf } from '../triage/same-cause.js';
import { detailsOf, isSkipped, widened } from '../triage/skip-rules.js';
import { failingCaseOf } from '../triage/trial.js';
import { acceptedBy, isVariantOf } from './known.js';

const text = (s) => caseOf('strlen', `${s}\0`);
const contract = contracts.get('strlen');

const VERDICTS = {
  right: () => judgeOf('strlen', () => 1).run(text('a')),
  declines: () => judgeOf('strlen', () => decline('no')).run(text('a')),
  lacks: () => undefined,
  two: () => judgeOf('strlen', () => 2).run(text('a')),
  three: () => judgeOf('strlen', () => 3).run(text('a')),
  nothing: () => judgeOf('strlen', () => undefined).run(text('a')),
  throws: () => judgeOf('strlen', () => JSON.parse('<')).run(text('a')),
  strays: () => judgeOf('strlen', ({ mem }) => ((mem[9] = 1), 2)).run(text('a')),
  frees: () => judgeOf('strlen', (env, s) => (env.free(s), 2)).run(text('a')),
  hangs() {
    const failure = failureOf('does not return');
    return { ...VERDICTS.right(), actual: failed(failure), divergence: failureDivergence(failure) };
  },
};

test.for([
  ['two', 'right', 'new'],
  ['two', 'declines', 'new'],
  ['two', 'lacks', 'new'],
  ['hangs', 'two', 'new'],
  ['hangs', 'strays', 'new'],
  ['strays', 'two', 'new'],
  ['two', 'two', 'inherited'],
  ['nothing', 'nothing', 'inherited'],
  ['throws', 'throws', 'inherited'],
  ['strays', 'strays', 'inherited'],
  ['hangs', 'hangs', 'inherited'],
  ['two', 'three', 'changed'],
  ['throws', 'two', 'new'],
  ['throws', 'strays', 'new'],
  ['frees', 'two', 'new'],
  ['frees', 'frees', 'inherited'],
  ['two', 'throws', 'changed'],
  ['two', 'hangs', 'changed'],
])('where the port %s and the baseline %s, the case is %s', ([port, baseline, mark]) => {
  expect(markOf(contract, VERDICTS[port](), VERDICTS[baseline]())).toBe(mark);
});

const failing = (pattern, answer = 0) =>
  trialOf(
    'strlen',
    adapt('strlen', (s) => (pattern.test(s) ? answer : s.length)),
  );
const failingCase = async (trial, s) => failingCaseOf(contract, await trial.run(text(s)));
const covers = ({ trigger }, { profile }) => hasCauseOf({ trigger: profile }, trigger);
const OLD = { signature: 'strlen: return (too low): high byte' };

test('an entry covers its own trigger, and not a wider one that its case now shrinks to', async () => {
  const trial = failing(/./s);
  const accepted = await acceptedBy(trial, OLD, await failingCase(trial, '\x80'));
  const isCovered = async (s) => covers(accepted, await failingCase(trial, s));
  expect([await isCovered('\x81'), await isCovered('a'), await isCovered('A')]).toEqual([true, false, false]);
});

test('an entry whose case fails in another way covers nothing', async () => {
  const trial = failing(/\x80/, 9);
  expect(await acceptedBy(trial, OLD, await failingCase(trial, '\x80'))).toBeUndefined();
});

test("a cause with an entry's traits and some more is a variant of it, unless it needs a long operand", async () => {
  const trial = failing(/\x80/);
  const accepted = await acceptedBy(trial, OLD, await failingCase(trial, '\x80'));
  const isWithin = async (s) => isVariantOf(accepted.trigger, (await failingCase(trial, s)).profile);
  expect([await isWithin('\x80A'), await isWithin('\x80'.repeat(300))]).toEqual([true, false]);
});

test.for([
  ['its symptom and two of its traits', ['lacks digits', 'float', '%g'], true, true],
  ['another symptom', ['adds digits', 'float', '%g'], false, false],
  ['one of its traits', ['lacks digits', 'float', 'tiny'], false, false],
  ['two of its traits among many', ['lacks digits', 'float', '%g', 'a', 'b', 'c'], true, false],
])(
  'whether a cause with %s is a variant, in a list of today and in an older one',
  ([, other, ...answers]) => {
    const accepted = triggerOf('lacks digits', 'float', '%g', 'rounded');
    expect([undefined, wasAlike].map((isLike) => isVariantOf(accepted, triggerOf(...other), isLike))).toEqual(
      answers,
    );
  },
);

test('an entry without a trigger stands for the causes that are like its case, and for no other', async () => {
  const trial = failing(/[\x80-\xff]|[A-Z]/);
  const accepted = await acceptedBy(trial, OLD, await failingCase(trial, '\x80'));
  const entryFor = async (s, entry = accepted) => {
    const shown = await failingCase(trial, s);
    return olderEntryFor(trial, [entry], shown.profile, shown);
  };
  expect([await entryFor('\x81'), await entryFor('A')]).toEqual([accepted, undefined]);
  expect(await entryFor('\x81', { ...accepted, inferred: false })).toBeUndefined();
});

test('it covers the plainest form of its cause, though older shrinking stopped at an odd byte', async () => {
  const trial = trialOf(
    'strlen',
    adapt('strlen', (s) => (s.length === 2 && s[0] > s[1] ? 0 : s.length)),
  );
  const accepted = await acceptedBy(trial, OLD, await failingCase(trial, 'a\x01'));
  expect(covers(accepted, await failingCase(trial, 'ba'))).toBe(true);
});

test('a pass record is read back for the same cases alone', () => {
  const cases = [...'abcdefghijk'].map(text);
  const results = cases
    .slice(0, 10)
    .map((_, i) => ({ passed: i % 3 === 0, harms: i === 4 ? ['stray-write', 'throw'] : [] }));
  const list = listRecordOf(cases, results);
  expect(resultsIn(list, cases)).toEqual(results);
  expect(resultsIn(list, cases.toReversed())).toBeUndefined();
  expect(resultsIn({ ...list, bits: 'damaged' }, cases)).toBeUndefined();
  const ofCorpus = corpusPassedIn(corpusRecordOf(cases, results), ['z', 'd', 'b'].map(text));
  expect(ofCorpus.map(({ passed }) => passed)).toEqual([false, true, false]);
});

test('a skip rule takes in what its fatal cases have in common, and no more', () => {
  const details = (s) => [...detailsOf(contract, text(s))];
  const skipRule = widened({ version: 'port', details: details('abc') }, details('X!y'));
  const isAvoided = (s, version = 'port') => isSkipped(contract, text(s), [skipRule], version);
  expect([
    isAvoided('\x80\x80\x80'),
    isAvoided('ab'),
    isAvoided('abcd'),
    isAvoided('abc', 'baseline'),
  ]).toEqual([true, false, false, false]);
});
