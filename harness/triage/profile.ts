// What triage knows about a failing case. It holds none of the case's exact bytes and numbers.
import type { Case } from '../case/case.js';
import type { Failure, Outcome, Value } from '../case/outcome.js';
import type { Divergence } from '../compare/divergence.js';
import type { Verdict } from '../compare/judge.js';
import type { Contract } from '../contract/contract.js';
import { CUT_SHORT, type Symptom, type Trait } from '../contract/traits.js';
import type { Mark } from './baseline.js';
import { traitsById } from './traits.js';

/** Every string in it is an id that files hold, and none is for a reader. Of a shrunk case, it is the trigger of a cause. */
export interface Profile {
  /** How the baseline fares on the case. Without a baseline, every case is new. */
  readonly mark: Mark;
  /** The divergence's kind, or a word for the whole answer where a function returns and stores it in parts. */
  readonly way: Divergence['kind'] | 'result' | 'truncation' | 'sequence';
  /** The way, with the direction in which it is wrong, as in `return (too low)`. A signature starts with it. */
  readonly head: string;
  /** This is coarser than the head. Shrinking never changes it, and failures of two sorts seldom have one cause. */
  readonly sort: string;
  readonly symptoms: readonly Symptom[];
  readonly traits: readonly Trait[];
  /** The first branch of the port that it takes, and that no passing case is known to. */
  readonly branch?: string;
}

export const WRONG_ANSWER = 'wrong answer';
const WRONG_SORTS = [WRONG_ANSWER, 'wrong memory', 'wrong pointer', 'wrong allocation', 'NaN'];

/** The port answers, and only the answer is wrong. */
export const isWrongAnswer = ({ sort, way }: Profile): boolean =>
  WRONG_SORTS.includes(sort) || way === 'errno';

export const endsWorker = ({ way }: Profile): boolean => way === 'hang' || way === 'crash';

/** A loop that allocates ends as a hang or as exhausted memory, whichever limit it meets first. */
export const isRunaway = (failure?: Failure): boolean =>
  failure?.kind === 'hang' || failure?.id === 'memory cap';

function numberSymptoms(wanted: Value, got: Value): string[] {
  if (!['number', 'bigint'].includes(typeof wanted) || typeof got !== typeof wanted) return [];
  const [right, wrong] = [Number(wanted), Number(got)];
  if (Number.isNaN(wrong)) return ['gives NaN'];
  if (Math.abs(right) === Math.abs(wrong) && !Object.is(right, wrong)) return ['gives the other sign'];
  if (wrong === 0) return ['gives 0'];
  return [Math.abs(wrong / right - 1) < 1e-6 ? 'is off in the last digits' : 'gives another number'];
}

/** How a case goes wrong. */
function shapeOf(
  contract: Contract,
  verdict: Verdict,
  divergence: Divergence,
): Omit<Profile, 'mark' | 'traits'> {
  const { subject, expected, actual } = verdict;
  const { kind, symptom, ofOracle } = divergence;
  const { structured, sequence } = contract;
  const head = `${kind} (${symptom})`;
  const isInResult =
    !ofOracle &&
    (kind === 'return' || (kind === 'memory' && symptom !== 'stray write') || symptom === 'contents');
  if (!isInResult && kind !== 'pointer')
    return { way: kind, head, sort: isRunaway(actual.failure) ? 'runaway' : head, symptoms: [] };

  const isNan = kind === 'return' && actual.returns.some(Number.isNaN);
  // All that a sequence, or a function with a grammar, returns and stores is one answer.
  const sort = isNan ? 'NaN' : structured || sequence || kind === 'return' ? WRONG_ANSWER : `wrong ${kind}`;
  const own = isInResult ? contract.symptoms?.(expected, actual) : undefined;
  // Once a sequence is out of step, it is chance which result shows that, and how.
  if (sequence) {
    const ids = own?.map(({ id }) => id) ?? [head];
    return { way: 'sequence', head: 'sequence', sort, symptoms: ids.map((id) => ({ id, isChance: true })) };
  }
  const way = contract.isCutShort(subject, expected) ? 'truncation' : 'result';
  if (own) return { way, head: way, sort, symptoms: own };
  // Whether a parsed number is too low or too high depends on its sign alone, so that says nothing of the cause.
  const ids = kind === 'return' && structured ? numberSymptoms(expected.returns[0], actual.returns[0]) : [];
  return { way: kind, head, sort, symptoms: (ids.length > 0 || isNan ? ids : [head]).map((id) => ({ id })) };
}

export function profileOf(contract: Contract, verdict: Verdict, divergence: Divergence, mark: Mark): Profile {
  const { way, head, sort, symptoms } = shapeOf(contract, verdict, divergence);
  const traits = traitsById(contract, verdict.subject, verdict.expected);
  // The port's result may need more room than the right one.
  if (contract.isCutShort(verdict.subject, verdict.actual)) traits.set(CUT_SHORT.id, CUT_SHORT);
  return {
    mark,
    way,
    head,
    sort,
    symptoms,
    traits: [...traits.values()].sort((a, b) => (a.id < b.id ? -1 : 1)),
  };
}

export const traitsOf = (contract: Contract, subject: Case, expected: Outcome): Trait[] => [
  ...traitsById(contract, subject, expected).values(),
];

type Ids = readonly { readonly id: string }[];

export const idsOf = (items: Ids): string[] => items.map(({ id }) => id);

export const has = (all: Ids, { id }: Ids[number]): boolean => all.some((other) => other.id === id);

export const isWithin = (some: Ids, all: Ids): boolean =>
  some.length <= all.length && some.every((item) => has(all, item));

export const without = (traits: readonly Trait[], others: Ids): Trait[] =>
  traits.filter((trait) => !has(others, trait));

/** The traits that can tell one cause from another: all but the settings. */
export const tellingTraits = ({ traits }: Pick<Profile, 'traits'>): Trait[] =>
  traits.filter(({ isSetting }) => !isSetting);

export const hasLength = (traits: readonly Trait[]): boolean => traits.some(({ isLength }) => isLength);

export const isSameSort = (a: Profile, b: Profile): boolean => a.sort === b.sort && a.mark === b.mark;

/** Whether a failing case has all that a trigger has, but for the branch. */
export const meets = (profile: Profile, trigger: Profile): boolean =>
  isSameSort(profile, trigger) &&
  isWithin(trigger.symptoms, profile.symptoms) &&
  isWithin(trigger.traits, profile.traits);

/** Gives a test of whether some traits hold all of another cause's. Plainer forms of `own` do not count as others. */
export function rivalTest(own: Profile, others: readonly Profile[]): (traits: readonly Trait[]) => boolean {
  const rivals = others.map(tellingTraits).filter((traits) => !isWithin(traits, own.traits));
  return (traits) => rivals.some((rival) => isWithin(rival, traits));
}

/** It is equal for equal profiles. */
export function keyOf({ mark, sort, symptoms, traits, branch = '' }: Profile): string {
  return `${mark}|${sort}|${idsOf(symptoms)}|${idsOf(traits)}|${branch}`;
}
