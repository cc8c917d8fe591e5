import { describe, expect, test } from 'vitest';
import { atLeast, setting, unitTraits } from '../contract/traits.js';
import { triggerOf } from '../testing/in-process.js';
import { hasCauseOf, mergeCauses } from './same-cause.js';

const CHANCE = { id: 'matches too few', isChance: true };
const LONG = atLeast('length', 255);
const BACKSLASH = unitTraits(0x5c);
const throwing = (trigger) => ({ ...trigger, way: 'throw', sort: 'throw (Error)', symptoms: [] });
const hanging = (trigger) => ({ ...trigger, way: 'hang', sort: 'runaway', symptoms: [] });
const errno = (trigger) => ({ ...trigger, way: 'errno', sort: 'errno (0 for ERANGE)', symptoms: [] });

describe('without evidence', () => {
  const plain = triggerOf('lacks digits', '%g');
  test.for([
    ['the same trigger', plain, plain, true],
    ['another setting', triggerOf('lacks digits', '%g', setting('cut short')), plain, true],
    ['other traits', triggerOf('lacks digits', '%x'), plain, false],
    ['a further trait', triggerOf('lacks digits', '%g', 'width'), plain, false],
    ['another symptom', triggerOf('adds digits', '%g'), plain, false],
    ['another branch', { ...plain, branch: 'when n > 3' }, plain, false],
    ['what the baseline fails too', { ...plain, mark: 'inherited' }, plain, false],
    ['a throw', throwing(plain), plain, false],
    ['a symptom that is chance', triggerOf(CHANCE, '%g', 'width'), plain, true],
    ['that, with a long operand', triggerOf(CHANCE, '%g', LONG), plain, false],
    ['that, beside a trigger without traits', triggerOf(CHANCE, '%g'), triggerOf(CHANCE), false],
    ['the errno of a misread number', errno(triggerOf('', '%g', 'overflow')), plain, true],
    ['an errno that is wrong by itself', errno(plain), plain, false],
    [
      'a throw on a mishandled byte',
      throwing(triggerOf('', ...BACKSLASH)),
      triggerOf('a', ...BACKSLASH),
      true,
    ],
    ['a hang on it', hanging(triggerOf('', ...BACKSLASH)), triggerOf('a', ...BACKSLASH), false],
  ])('%s', ([, trigger, plainer, isSame]) => {
    expect(hasCauseOf({ trigger }, plainer)).toBe(isSame);
  });

  test('a further trait proves nothing where shrinking was cut short', () => {
    expect(hasCauseOf({ trigger: triggerOf('lacks digits', '%g', 'width'), exhausted: true }, plain)).toBe(
      true,
    );
  });
});

describe('with evidence', () => {
  const plain = triggerOf('lacks digits', '%g');
  const wide = triggerOf('lacks spaces', '%g', 'width');
  /** So many cases with the trigger's traits, of which the first `failing` go wrong with a symptom. */
  const cases = ({ traits }, all, failing, symptom = 'lacks digits') =>
    Array.from({ length: all }, (_, i) => ({
      traits,
      profile: i < failing ? triggerOf(symptom, ...traits) : undefined,
    }));
  const isSame = (trigger, evidence, plainer = plain) =>
    hasCauseOf({ trigger }, plainer, () => ({ sample: [], tried: [], otherBytes: false, ...evidence }));

  test.for([
    ['it changes nothing', [40, 10], [40, 10], true],
    ['cases fail far more often with it', [40, 4], [40, 24], false],
    ['the few cases that have it all fail', [40, 16], [6, 6], false],
    ['a few more fail, as they may by chance', [40, 2], [40, 5], true],
    ['nearly all fail without it too', [40, 36], [40, 40], true],
    ['its failures have a shape that no others have', [40, 40], [40, 40, 'lacks spaces'], false],
  ])('a further trait, where %s', ([, lacking, having, same]) => {
    expect(isSame(wide, { sample: [...cases(plain, ...lacking), ...cases(wide, ...having)] })).toBe(same);
  });

  test('one that is too rare for the sample must be needed by the cases nearby', () => {
    expect(isSame(wide, { tried: cases(plain, 3, 0) })).toBe(false);
    expect(isSame(wide, { tried: cases(plain, 3, 1) })).toBe(true);
    expect(isSame(wide, {})).toBe(true);
  });

  test('a long operand or a branch is a cause of its own, unless the plainer trigger is enough to fail', () => {
    for (const own of [triggerOf('lacks digits', '%g', LONG), { ...plain, branch: 'when n > 3' }]) {
      const evidence = (failing) => ({ sample: cases(plain, 40, failing), tried: cases(plain, 3, 1) });
      expect([isSame(own, evidence(10)), isSame(own, evidence(40))]).toEqual([false, true]);
    }
  });

  test('high bytes that go wrong in two ways are two causes only where the bytes differ', () => {
    const [equal, opposite] = ['equal', 'opposite'].map((symptom) => triggerOf(symptom, ...unitTraits(0x80)));
    const tried = cases(equal, 3, 1);
    expect([true, false].map((otherBytes) => isSame(opposite, { tried, otherBytes }, equal))).toEqual([
      false,
      true,
    ]);
  });
});

describe('merging', () => {
  const ITEMS = {
    scanset: triggerOf(CHANCE, 'scanset'),
    'scanset with a width': triggerOf(CHANCE, 'scanset', 'width'),
    sign: triggerOf('gives EOF', 'sign'),
    'sign after a space': triggerOf('gives EOF', 'sign', 'space'),
    hex: triggerOf('gives EOF', '0x'),
    'hex with a sign': triggerOf('gives no EOF', '0x', 'sign'),
  };
  const items = Object.entries(ITEMS).map(([name, trigger]) => ({ name, trigger }));
  const names = (groups) =>
    Object.fromEntries(Array.from(groups, ([{ name }, forms]) => [name, forms.length]));

  test('keeps the plainest form of each cause, and does not take a mixture of two for a third', () => {
    expect(names(mergeCauses(items))).toEqual({ scanset: 1, sign: 1, 'sign after a space': 0, hex: 0 });
    expect(Object.keys(names(mergeCauses(items.toReversed()))).sort()).toEqual(
      Object.keys(names(mergeCauses(items))).sort(),
    );
  });

  test('never takes away a cause that is settled', () => {
    expect(names(mergeCauses([items[0]], [items[1]]))).toEqual({ scanset: 0, 'scanset with a width': 0 });
  });

  test('asks for evidence only where the triggers do not decide', () => {
    const asked = [];
    const groups = mergeCauses(items.slice(0, 4), [], (own) => {
      asked.push(own.name);
      return { sample: [], tried: [], otherBytes: false };
    });
    expect([asked, names(groups)]).toEqual([['sign after a space'], { scanset: 1, sign: 1 }]);
  });
});
