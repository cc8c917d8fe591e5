// When do two triggers stand for the same cause? docs/architecture.md has a worked example.
import type { Trait } from '../contract/traits.js';
import {
  endsWorker,
  has,
  hasLength,
  idsOf,
  isSameSort,
  isWithin,
  meets,
  type Profile,
  tellingTraits,
  without,
  WRONG_ANSWER,
} from './profile.js';

/** What is left of a failing case after shrinking. */
export interface Shrunk {
  readonly trigger: Profile;
  /** The budget or the time ran out, so it may have traits that its failure does not need. */
  readonly exhausted?: boolean;
}

/** A case that was run. One that fails has a profile. */
export interface Observation {
  readonly traits: readonly Trait[];
  readonly profile?: Profile;
}

/** What the worker that found a trigger can tell about it, beside a plainer one. */
export interface Evidence {
  /** Cases that were drawn at random, but for those that have the trigger of a third cause. */
  readonly sample: readonly Observation[];
  /** The cases that were tried in shrinking to the trigger. */
  readonly tried: readonly Observation[];
  /** The two shrunk cases have different bytes above 127, so they are about different ranges. */
  readonly otherBytes: boolean;
}

/** Fewer cases than this say nothing of a rate. */
const ENOUGH = 6;
/** A rate from this on counts as "nearly always". */
const MOST = 0.8;

/** The passing cases that have all of the first profile's traits, and none that the second lacks. */
export function passingBetween(least: Profile, most: Profile, cases: readonly Observation[]): Observation[] {
  const needed = tellingTraits(least);
  return cases.filter(
    (own) => !own.profile && isWithin(needed, own.traits) && isWithin(tellingTraits(own), most.traits),
  );
}

/** The share of the cases that fail, in a way that `counts`. It is NaN where they are too few to tell. */
function rateOf(cases: readonly Observation[], counts: (profile: Profile) => boolean = () => true): number {
  return cases.length < ENOUGH
    ? NaN
    : cases.filter(({ profile }) => profile && counts(profile)).length / cases.length;
}

/** Whether the `further` traits of a trigger, or else its symptoms, are seen to make a difference. */
function makesDifference(own: Profile, plainer: Profile, further: Trait[], evidence: Evidence): boolean {
  const shared = tellingTraits(plainer);
  const isNewShape = !isWithin(plainer.symptoms, own.symptoms);
  const isSameSetting = isWithin(without(own.traits, further), plainer.traits);
  const inShape = (profile: Profile): boolean =>
    isSameSort(profile, own) && isWithin(own.symptoms, profile.symptoms);
  // In some settings the shape cannot occur at all, as a missed match cannot where there is none.
  const possible = [own, ...evidence.sample.filter(({ profile }) => profile && inShape(profile))];
  const settings = new Set(possible.flatMap(({ traits }) => idsOf(traits)));
  const fair = evidence.sample.filter(
    ({ traits }) =>
      isWithin(plainer.traits, traits) && traits.every(({ id, isSetting }) => !isSetting || settings.has(id)),
  );
  const hasFurther = ({ traits }: Observation): boolean => further.length > 0 && isWithin(further, traits);
  const [having, lacking] = [fair.filter(hasFurther), fair.filter((one) => !hasFurther(one))];
  const [withThem, withoutThem] = [rateOf(having), rateOf(lacking)];

  // Nearly every failure that has them goes wrong in this shape, and no other does.
  const ownsShape =
    withThem > 0 && rateOf(having, inShape) >= MOST * withThem && rateOf(lacking, inShape) === 0;
  if (isNewShape && isSameSetting && ownsShape) return true;
  // Otherwise no second cause can be seen where the plainer trigger is enough to fail.
  if (withoutThem >= MOST) return false;
  if (own.branch !== plainer.branch) return true;
  const passing = passingBetween(plainer, own, evidence.tried);
  if (hasLength(further)) return passing.length > 0;
  if (further.length === 0) {
    const isOther = shared.some(({ isOdd }) => isOdd)
      ? evidence.otherBytes
      : shared.length === 0 || isSameSetting;
    return isNewShape && isOther && passing.length > 0;
  }
  if (withThem >= 0 && withoutThem >= 0)
    return (
      withThem >= 2 * withoutThem && (withThem >= MOST || (withThem - withoutThem) * having.length >= ENOUGH)
    );
  // They are too rare for the sample. Then one of them must be needed: without it, the cases nearby pass.
  const failing = evidence.tried.filter(
    ({ profile, traits }) =>
      profile && isSameSort(profile, own) && shared.length > 0 && isWithin(shared, traits),
  );
  const isNeeded = (trait: Trait): boolean =>
    passing.some(({ traits }) => !has(traits, trait)) && failing.every(({ traits }) => has(traits, trait));
  return further.some(isNeeded) && (isNewShape || passingBetween(own, own, evidence.tried).length === 0);
}

/**
 * A trigger has the cause of a plainer one if it has all of that one's traits, and what it has besides makes no
 * difference. Without evidence, only what is known to make none is passed over.
 */
export function hasCauseOf(
  { trigger: own, exhausted }: Shrunk,
  plainer: Profile,
  evidence?: () => Evidence,
): boolean {
  const shared = tellingTraits(plainer);
  if (own.mark !== plainer.mark || !isWithin(shared, own.traits)) return false;
  const further = without(tellingTraits(own), shared);
  // A byte that is mishandled spoils an answer in any way, and a number that is misread has the wrong errno too.
  if (shared.some(({ byte }) => byte !== undefined) && endsWorker(own) === endsWorker(plainer)) return true;
  if (own.way === 'errno' && plainer.sort === WRONG_ANSWER) return shared.length > 0 && further.length > 0;
  if (own.sort !== plainer.sort) return false;
  if (exhausted && meets(own, plainer)) return true;
  const isChance =
    shared.length > 0 && own.symptoms.some((symptom) => symptom.isChance) && !hasLength(further);
  const isSame = further.length === 0 && isWithin(plainer.symptoms, own.symptoms);
  if (own.branch === plainer.branch && (isChance || isSame)) return true;
  return evidence !== undefined && !makesDifference(own, plainer, further, evidence());
}

const plainestFirst = ({ trigger: a }: Shrunk, { trigger: b }: Shrunk): number =>
  tellingTraits(a).length - tellingTraits(b).length ||
  a.traits.length - b.traits.length ||
  a.symptoms.length - b.symptoms.length;

/** Two causes at once can go wrong in a shape that neither has. Gives one of them, if the trigger has nothing else. */
function partOfMixture<Item extends Shrunk>(
  { trigger: own }: Item,
  causes: readonly Item[],
): Item | undefined {
  const traits = tellingTraits(own);
  const isPart = (part: Trait[]): boolean =>
    part.length > 0 && part.length < traits.length && isWithin(part, traits);
  const parts = causes.filter(({ trigger }) => isSameSort(trigger, own) && isPart(tellingTraits(trigger)));
  return traits.every((trait) => parts.some(({ trigger }) => has(trigger.traits, trait)))
    ? parts[0]
    : undefined;
}

/**
 * Goes through the items from the plainest, and gives each to the nearest one before it whose cause it has. Returns the
 * causes, each with its other forms. Those that are `settled` stay causes. Items that are equally plain keep their order.
 */
export function mergeCauses<Item extends Shrunk>(
  items: readonly Item[],
  settled: readonly Item[] = [],
  evidenceFor?: (item: Item, plainer: Item) => Evidence,
): Map<Item, Item[]> {
  const causes = new Map(settled.map((item): [Item, Item[]] => [item, []]));
  const causeOf = new Map(settled.map((item) => [item, item]));
  for (const item of items.toSorted(plainestFirst)) {
    const earlier = [...causeOf.keys()].sort((a, b) => plainestFirst(b, a));
    const plainer =
      earlier.find(({ trigger }) => hasCauseOf(item, trigger)) ??
      (evidenceFor &&
        earlier.find((other) => hasCauseOf(item, other.trigger, () => evidenceFor(item, other))));
    const mixed = plainer ? undefined : partOfMixture(item, [...causes.keys()]);
    const cause = mixed ?? causeOf.get(plainer ?? item);
    if (cause) causes.get(cause)?.push(item);
    else causes.set(item, []);
    if (!mixed) causeOf.set(item, cause ?? item);
  }
  return causes;
}
