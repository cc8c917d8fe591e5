import type { Case } from '../case/case.js';
import type { Outcome } from '../case/outcome.js';
import type { Divergence } from '../compare/divergence.js';
import type { Verdict } from '../compare/judge.js';
import type { Contract } from '../contract/contract.js';
import { WITHIN } from '../contract/traits.js';
import type { Mark } from './baseline.js';
import { headOf, isChance, isOfReader, shapeOf, sortOf, WRONG_ANSWER } from './symptoms.js';
import { traitsById } from './traits.js';

/** All that triage knows of a failing case. Of a minimized case, it is the trigger of a cause. */
export interface Profile {
  /** How the baseline fares on the case. Without a baseline, every case is new. */
  readonly mark: Mark;
  readonly sort: string;
  readonly head: string;
  readonly symptoms: readonly string[];
  readonly traits: readonly string[];
  /** The first branch of the port that it takes, and that no passing case is known to. */
  readonly branch?: string;
}

export function profileOf(contract: Contract, verdict: Verdict, divergence: Divergence, mark: Mark): Profile {
  const head = headOf(contract, verdict, divergence);
  const sort = sortOf(contract, head, verdict, divergence);
  const shape = shapeOf(contract, verdict, divergence);
  const traits = traitsOf(contract, verdict.subject, verdict.expected);
  // The port's result may need more room than the right one.
  if (contract.isCutShort(verdict.subject, verdict.actual)) traits.add('(cut short)');
  return {
    mark,
    sort,
    head,
    symptoms: shape.length > 0 || !sort.startsWith('wrong ') ? shape : [head],
    traits: [...traits].sort(),
  };
}

export function isWithin(some: readonly string[], all: readonly string[]): boolean {
  return some.length <= all.length && some.every((item) => all.includes(item));
}

export function isSameSort(a: Profile, b: Profile): boolean {
  return a.sort === b.sort && a.mark === b.mark;
}

/** Whether a case has all that the trigger has, but for the branch. */
export function meets(profile: Profile, trigger: Profile): boolean {
  return (
    isSameSort(profile, trigger) &&
    isWithin(trigger.symptoms, profile.symptoms) &&
    isWithin(trigger.traits, profile.traits)
  );
}

export const isLength = (trait: string): boolean => /^(length|count|size) \d{3}/.test(trait);

/** Whether the second needs a longer operand than the first, which makes it a cause in its own right. */
export function needsMoreLength(trigger: Profile, other: Profile): boolean {
  return other.traits.some((trait) => isLength(trait) && !trigger.traits.includes(trait));
}

export const tellingTraits = ({ traits }: Pick<Profile, 'traits'>): string[] =>
  traits.filter((trait) => !isSetting(trait));

/** Whether some traits hold all of another cause's, among the `others` that are not plainer forms of `own`. */
export function rivalTest(own: Profile, others: readonly Profile[]): (traits: readonly string[]) => boolean {
  const rivals = others.map(tellingTraits).filter((traits) => !isWithin(traits, own.traits));
  return (traits) => rivals.some((rival) => isWithin(rival, traits));
}

export const isFatalSort = ({ sort }: Profile): boolean => /^(runaway|crash)/.test(sort);

/** Whether a second trigger, which could be shrunk no further, is only another form of the first one's cause. */
export function explains(trigger: Profile, other: Profile): boolean {
  const [ours, theirs] = [tellingTraits(trigger), tellingTraits(other)];
  if (trigger.mark !== other.mark || !isWithin(ours, theirs)) return false;
  // A byte that is mishandled spoils an answer in any shape, and a number that is misread has the wrong errno too.
  if (ours.some((trait) => singledOut(trait) !== undefined) && isFatalSort(trigger) === isFatalSort(other))
    return true;
  if (
    ours.length > 0 &&
    ours.length < theirs.length &&
    trigger.sort === WRONG_ANSWER &&
    other.sort.startsWith('errno')
  )
    return true;
  if (trigger.sort !== other.sort || trigger.branch !== other.branch) return false;
  const isSame = ours.length === theirs.length;
  const follows = (symptom: string): boolean => (isSame ? isChance : isOfReader)(other.head, symptom);
  if (ours.length > 0 && other.symptoms.some(follows) && !needsMoreLength(trigger, other)) return true;
  return isSame && isWithin(trigger.symptoms, other.symptoms);
}

/** Whether a cause takes in another. One that is `exhausted` was not shrunk to the end, so its traits prove nothing. */
export function covers(trigger: Profile, other: Profile, exhausted: boolean): boolean {
  return explains(trigger, other) || (exhausted && meets(other, trigger));
}

/** Equal for equal profiles. */
export function keyOf({ mark, sort, symptoms, traits, branch = '' }: Profile): string {
  return `${mark}|${sort}|${symptoms}|${traits}|${branch}`;
}

/** The name of a cause: the same on every seed, and different for another cause. */
export function signatureOf(name: string, profile: Profile): string {
  const { head, symptoms, branch } = profile;
  const leaves = tellingTraits(profile)
    .filter((trait, _, all) => !all.some((other) => other.startsWith(trait + WITHIN)))
    .map((trait) => trait.split(WITHIN).at(-1) ?? trait);
  const parts = [leaves.concat(branch ?? []), symptoms.filter((symptom) => symptom !== head)].map((part) =>
    part.join(', '),
  );
  return [name, head, parts.filter(Boolean).join('; ')].filter(Boolean).join(': ');
}

export const isSetting = (trait: string): boolean => trait.endsWith(')');

export function singledOut(trait: string): number | undefined {
  return trait.startsWith('byte 0x', trait.length - 9) ? parseInt(trait.slice(-2), 16) : undefined;
}

export const traitsOf = (contract: Contract, subject: Case, expected: Outcome): Set<string> =>
  new Set(traitsById(contract, subject, expected).keys());
