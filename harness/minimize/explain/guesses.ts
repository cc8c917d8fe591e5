// What every failing case has in common. The sweeps of single variables suggest guesses, and a seeded search that
// changes several things at once then tries to refute each.
import { Rng } from '../../base/rng.js';
import { type Case, totalBytes } from '../../case/case.js';
import { loadCase, storeCase } from '../../case/convert.js';
import { MAX_BUFFER_BYTES, ORDINARY_MAX_LEN } from '../../case/limits.js';
import { Draw } from '../../contract/ingredients/draw.js';
import { changeCharacters } from '../../generate/edits.js';
import { Mutator } from '../../generate/mutator.js';
import { isVeryLong, unitsOf } from '../order.js';
import type { Feature, Values } from './facts.js';
import { cycleOf, type Explaining, inCycle, matters, type Swept } from './sweep.js';
import { literalFormat, type Text } from './texts.js';

/** How far apart two numbers may be for their difference to mean something. */
const MAX_DIFFERENCE = 1024;
const SHIFTS = [1, 2, 3, 4, 8, 16, 32, 64];

const MAX_VARIATIONS = 3000;
const MIN_VARIATIONS = 200;
const BYTE_BUDGET = 1 << 24;
/** How many failing variations the search keeps to go on from. */
const KEPT = 32;

/** That a feature has one of some values in every failing case. */
export interface Guess {
  readonly feature: Feature;
  readonly values: Values;
  holds(subject: Case): boolean;
}

type Variation = readonly [subject: Case, fails: boolean | undefined];

const COMPARISONS = {
  '=': (a: number, b: number) => a === b,
  '>=': (a: number, b: number) => a >= b,
  '<=': (a: number, b: number) => a <= b,
};

const hasBounds = ({ feature: { aspect } }: Swept): boolean => aspect !== 'choice' && aspect !== 'address';

/** The ends of the failing values, where a value beyond them passed: as they are, or relative to another variable. */
function boundsOf(
  { subject, stillFails }: Explaining,
  { feature, sweep, get, set }: Swept,
  other?: Swept,
): Guess[] {
  const { failing, passing } = sweep;
  const [least, most] = [failing[0], failing[failing.length - 1]];
  const seen = { '=': least === most, '>=': passing[0] < least, '<=': passing[passing.length - 1] > most };
  return (['=', '>=', '<='] as const).flatMap((kind) => {
    const end = kind === '<=' ? most : least;
    const base = (varied: Case): number => other?.get(varied) ?? 0;
    const bound = end - base(subject);
    const failsShifted = (shift: number): boolean | undefined => {
      const half = set(subject, end + shift);
      const shifted = half && other?.set(half, base(subject) + shift);
      return shifted && stillFails(shifted);
    };
    if (
      !seen[kind] ||
      (other && (Math.abs(bound) > MAX_DIFFERENCE || SHIFTS.filter(failsShifted).length < 3))
    )
      return [];
    const holds = (varied: Case): boolean => COMPARISONS[kind](get(varied), base(varied) + bound);
    return { feature, values: { kind, bound, plus: other?.feature }, holds };
  });
}

function guessesAbout(job: Explaining, variable: Swept, all: readonly Swept[]): Guess[] {
  const { feature, sweep, get } = variable;
  const { failing } = sweep;
  if (!matters(sweep)) return [];
  if (feature.aspect === 'choice')
    return [
      {
        feature,
        values: { kind: 'listed', values: failing },
        holds: (other) => failing.includes(get(other)),
      },
    ];
  const bases = hasBounds(variable)
    ? [...all.filter((other) => other !== variable && hasBounds(other)), undefined]
    : [];
  const bounds = bases.flatMap((other) => boundsOf(job, variable, other));
  const cycle = cycleOf(feature, sweep);
  if (!cycle) return bounds;
  return [
    ...bounds,
    { feature, values: { kind: 'cycle', cycle }, holds: (other) => inCycle(cycle, get(other)) },
  ];
}

/**
 * Of guesses that follow from one another, the lowest is kept: an equality before an inequality, a number before a
 * relation.
 */
function rankOf({ values }: Guess): number {
  return 'bound' in values ? (values.kind === '=' ? 0 : 2) + (values.plus ? 1 : 0) : 0;
}

/** Those that the sweeps have run, and then new ones, each a few edits from the case or from one that failed since. */
function* variationsOf(
  { contract, frame, subject, stillFails }: Explaining,
  texts: readonly Text[],
  variables: readonly Swept[],
  alphabet: readonly number[],
): Generator<Variation> {
  for (const { sweep, set } of variables) {
    for (const value of sweep.tried) {
      const varied = set(subject, value);
      if (varied)
        yield [varied, sweep.failing.includes(value) || (sweep.passing.includes(value) ? false : undefined)];
    }
  }

  const rng = new Rng(1);
  const units = [...alphabet, 0, 0x61, 0x62, 0x41, 0x80, 0xff];
  loadCase(frame, subject, contract);
  const mutator = new Mutator(contract, new Draw(frame, rng, ORDINARY_MAX_LEN), MAX_BUFFER_BYTES);
  const edit = (start: Case): Case => {
    // A function narrows its character to a byte, so some of the values lie outside 0 to 255.
    if (contract.characters.length > 0 && rng.oneIn(texts.length > 0 ? 10 : 2))
      return changeCharacters(contract, start, () => rng.pick(units) + rng.pick([0, 0, 0, 256, -256]));
    if (texts.length > 0 && rng.oneIn(2)) {
      loadCase(frame, start, contract);
      mutator.changeText(rng.pick(units));
      return storeCase(frame, start.function);
    }
    if (variables.length === 0) return start;
    const { values, set } = rng.pick(variables);
    if (rng.oneIn(2)) return set(start, rng.pick(values)) ?? start;
    const step = rng.pick([-70, -2, -1, -1, 1, 1, 2, 3, 8, 70]);
    const some = variables.filter(() => rng.oneIn(2));
    return some.reduce((result, own) => own.set(result, own.get(result) + step) ?? result, start);
  };
  const kept = new Array<Case>(KEPT).fill(subject);
  const tries = Math.min(MAX_VARIATIONS, Math.max(MIN_VARIATIONS, BYTE_BUDGET / totalBytes(subject)));
  for (let i = 0; i < tries; i++) {
    const start = rng.oneIn(2) ? subject : rng.pick(kept);
    let varied = start;
    for (let edits = rng.between(1, 3); edits > 0; edits--) varied = edit(varied);
    if (varied === start) continue;
    const fails = stillFails(varied);
    if (fails) kept[rng.below(KEPT)] = varied;
    yield [varied, fails];
  }
}

/**
 * Of the `given` guesses and those about the variables, the ones that no failing variation refutes and that do not
 * follow from the others. One is `certain` if every variation that breaks it passed.
 */
export function necessaryGuesses(
  job: Explaining,
  texts: readonly Text[],
  variables: readonly Swept[],
  given: readonly Guess[],
): (Guess & { certain: boolean })[] {
  const { contract, subject } = job;
  if (subject.calls.length > 1 || isVeryLong(subject, contract.unit)) return [];
  const alphabet = new Set<number>();
  for (const { buffer, indexes } of texts) {
    const units = unitsOf(subject.buffers[buffer].bytes, contract.unit);
    for (const index of indexes) if (units[index] !== 0) alphabet.add(units[index]);
  }
  // A failure that takes a pattern of bytes, a grammar or state may have another such case at quite other numbers,
  // which the search would not find.
  if (alphabet.size > 1 || ((contract.structured || contract.sequence) && literalFormat(job) < 0)) return [];

  const standing = new Set([...given, ...variables.flatMap((own) => guessesAbout(job, own, variables))]);
  const uncertain = new Set<Guess>();
  const brokenTogether: Guess[][] = [];
  for (const [varied, fails] of variationsOf(job, texts, variables, [...alphabet])) {
    if (standing.size === 0) break;
    const broken = [...standing].filter((guess) => !guess.holds(varied));
    if (fails) for (const guess of broken) standing.delete(guess);
    else brokenTogether.push(broken);
    if (fails === undefined) for (const guess of broken) uncertain.add(guess);
  }

  // A guess says something of its own if some variation breaks it and no other.
  for (const guess of [...standing].sort((a, b) => rankOf(a) - rankOf(b)).reverse()) {
    const isOther = (other: Guess): boolean => other !== guess && standing.has(other);
    if (!brokenTogether.some((broken) => broken.includes(guess) && !broken.some(isOther)))
      standing.delete(guess);
  }
  return [...standing].map((guess) => ({ ...guess, certain: !uncertain.has(guess) }));
}
