// What one entry of a known list covers.
import type { Case } from '../case/case.js';
import { failsAsNamed } from '../formats/compat/entries.js';
import { asId } from '../formats/compat/sentences.js';
import type { TriggerDocument } from '../formats/trigger.js';
import { type Harm, harmsOf } from '../triage/harm.js';
import { Isolation } from '../triage/isolate.js';
import {
  has,
  hasLength,
  isWithin,
  isWrongAnswer,
  type Profile,
  tellingTraits,
  without,
} from '../triage/profile.js';
import type { FailingCase, Trial } from '../triage/trial.js';

/** What an entry says about its cause. The rest of a trigger depends on the port as it is today. */
export interface StoredCause {
  readonly signature: string;
  readonly trigger?: Pick<TriggerDocument, 'sort' | 'symptoms' | 'traits'>;
}

/** An entry whose case still fails as it did. */
export interface Accepted {
  readonly subject: Case;
  readonly trigger: Profile;
  /** What its case does besides giving a wrong answer. */
  readonly harms: readonly Harm[];
  /** The entry holds no trigger that its case meets, so this one was worked out from the case. */
  readonly inferred: boolean;
}

/**
 * `failingCase` is how the entry's case fails today. Undefined when that is not the way that was accepted. The case
 * is never made simpler: if a simpler one fails too, the port has got worse.
 */
export async function acceptedBy(
  trial: Trial,
  { signature, trigger: stored }: StoredCause,
  failingCase: FailingCase,
): Promise<Accepted | undefined> {
  const { verdict, profile } = failingCase;
  const entry = { subject: verdict.subject, harms: harmsOf(verdict) };
  const symptoms = profile.symptoms.filter(({ id }) => stored?.symptoms.includes(id));
  const traits = profile.traits.filter(({ id }) => stored?.traits.includes(id));
  const hasAll = stored && symptoms.length + traits.length === stored.symptoms.length + stored.traits.length;
  if (hasAll && asId(stored.sort) === profile.sort) {
    const branch = (await trial.branchesOf?.(verdict.subject))?.at(0);
    return { ...entry, inferred: false, trigger: { ...profile, symptoms, traits, branch } };
  }
  if (!failsAsNamed(signature, profile)) return undefined;
  const { plainest } = await new Isolation(trial).isolate(failingCase, undefined, true);
  return { ...entry, inferred: true, trigger: plainest.profile };
}

function sharesSymptomAndTwoTraits(a: Profile, b: Profile): boolean {
  const shared = tellingTraits(a).filter((trait) => has(b.traits, trait));
  return shared.length >= 2 && a.symptoms.some((symptom) => has(b.symptoms, symptom));
}

/**
 * Whether a cause is a variant of an accepted one: it has all of the entry's traits, or is like it. A wrong port has
 * no end of variants, and each seed finds a few others. One that needs a longer operand or another branch is none.
 */
export function isVariantOf(accepted: Profile, own: Profile, isLike = sharesSymptomAndTwoTraits): boolean {
  const traits = tellingTraits(accepted);
  return (
    traits.length > 0 &&
    (isWithin(traits, own.traits) || isLike(accepted, own)) &&
    own.mark === accepted.mark &&
    (own.sort === accepted.sort || isWrongAnswer(own) || own.way === 'throw') &&
    (own.branch === undefined || own.branch === accepted.branch) &&
    !hasLength(without(own.traits, accepted.traits))
  );
}
