// Whether a trigger that holds all of a plainer one's traits is a cause of its own. Shrinking could not take it to the
// plainer one, but that also happens where one cause needs a pattern of bytes, or shows in several shapes.
import { BYTE_CLASSES } from '../case/byte-classes.js';
import {
  isLength,
  isSameSort,
  isSetting,
  isWithin,
  type Profile,
  rivalTest,
  tellingTraits,
} from './profile.js';
import { isChance } from './symptoms.js';

/** A case that was run. One that fails has a profile. */
export interface Observation {
  readonly traits: readonly string[];
  readonly profile?: Profile;
}

export interface Evidence {
  /** Cases that were drawn at random. */
  readonly sample: readonly Observation[];
  /** The cases that were tried in shrinking to the trigger in question. */
  readonly neighbours: readonly Observation[];
  /** The triggers of the function's other causes. */
  readonly others: readonly Profile[];
  /** The least high bytes with which the two fail differ, so they are of two ranges. */
  readonly otherBytes: boolean;
}

/** Fewer cases than this say nothing of a rate. */
const ENOUGH = 6;
const MOST = 0.8;

/** The passing cases that have all of the first profile's traits, and none that the second lacks. */
export function passingBetween(least: Profile, most: Profile, cases: readonly Observation[]): Observation[] {
  const needed = tellingTraits(least);
  return cases.filter(
    (own) => !own.profile && isWithin(needed, own.traits) && isWithin(tellingTraits(own), most.traits),
  );
}

function rateOf(cases: readonly Observation[], counts: (profile: Profile) => boolean = () => true): number {
  return cases.length < ENOUGH
    ? NaN
    : cases.filter(({ profile }) => profile && counts(profile)).length / cases.length;
}

/** It is a cause of its own if what it has besides makes the difference between failing and passing. */
export function standsApart(
  own: Profile,
  plainer: Profile,
  { sample, neighbours, others, otherBytes }: Evidence,
): boolean {
  const shared = tellingTraits(plainer);
  const extra = tellingTraits(own).filter((trait) => !shared.includes(trait));
  const sameShape = isWithin(plainer.symptoms, own.symptoms);
  const mayBeAlike =
    sameShape || (shared.length > 0 && own.symptoms.every((symptom) => isChance(own.head, symptom)));
  const inShape = (profile: Profile): boolean =>
    isSameSort(profile, own) && isWithin(own.symptoms, profile.symptoms);
  const hasRival = rivalTest(own, others);
  // In some settings the shape cannot occur at all, as a missed match where there is none.
  const possible = new Set([
    ...own.traits,
    ...sample.flatMap(({ profile }) => (profile && inShape(profile) ? profile.traits : [])),
  ]);
  const fair = sample.filter(
    ({ traits }) =>
      isWithin(plainer.traits, traits) &&
      !hasRival(traits) &&
      traits.every((trait) => !isSetting(trait) || possible.has(trait)),
  );
  const having = fair.filter(({ traits }) => extra.length > 0 && isWithin(extra, traits));
  const lacking = fair.filter((one) => !having.includes(one));
  const [within, without] = [rateOf(having), rateOf(lacking)];
  const passing = passingBetween(plainer, own, neighbours);

  // A corner in which all cases, and no others, go wrong in one shape.
  const sameSetting = isWithin(own.traits.filter(isSetting), plainer.traits);
  if (!sameShape && sameSetting && rateOf(having, inShape) >= MOST && rateOf(lacking, inShape) === 0)
    return true;
  // Otherwise, where the plainer trigger is enough to fail, no second cause can be seen.
  if (without >= MOST) return false;
  if (own.branch !== plainer.branch) return true;
  if (extra.length === 0) {
    const isOfBytes = shared.some((trait) => BYTE_CLASSES.some(({ name }) => name === trait));
    return (
      !mayBeAlike &&
      passing.length > 0 &&
      (isOfBytes ? otherBytes : shared.length === 0 || String(own.traits) === String(plainer.traits))
    );
  }
  if (extra.some(isLength)) return passing.length > 0;
  if (within >= 0 && without >= 0) {
    const isRaised =
      within >= 0.6 ? within >= 2 * without : within * having.length >= ENOUGH && within >= 5 * without;
    return (
      isRaised ||
      (!mayBeAlike && without < 0.5 && rateOf(having, inShape) > 0 && rateOf(lacking, inShape) === 0)
    );
  }
  // Too rare for the sample. Then it needs a trait without which cases near it pass, and none fails.
  const failing = neighbours.filter(
    ({ profile, traits }) =>
      profile && isSameSort(profile, own) && shared.length > 0 && isWithin(shared, traits),
  );
  const isNeeded = (trait: string): boolean =>
    passing.some(({ traits }) => !traits.includes(trait)) &&
    failing.every(({ traits }) => traits.includes(trait));
  return extra.some(isNeeded) && (!mayBeAlike || passingBetween(own, own, neighbours).length === 0);
}
