import { BYTE_CLASSES } from '../case/byte-classes.js';
import type { Case } from '../case/case.js';
import { simplerThan } from '../minimize/order.js';
import { isLength } from './evidence.js';
import { Isolation } from './isolate.js';
import { explains, isSameSort, isWithin, meets, type Profile, tellingTraits } from './profile.js';
import type { Specimen, Trial } from './trial.js';

/** A trigger as files hold it. The rest of a profile depends on the port as it is today. */
export type StoredTrigger = Pick<Profile, 'sort' | 'symptoms' | 'traits'>;

/** What an entry of the known list covers today. */
export interface Accepted {
  readonly subject: Case;
  readonly trigger: Profile;
  /** The entry holds no trigger that its case meets, so this one was worked out from the case. */
  readonly inferred: boolean;
}

/** The way of failing that a signature names. An error's words and a crash's may change with any edit. */
function wayOf(head: string): string {
  return (
    /^(throw|crash|hang)\b/.exec(head)?.[0].replace('crash', 'hang') ??
    /^\S+?(?: \(.*?\))?(?=: |$)/s.exec(head)?.[0] ??
    head
  );
}

/**
 * `specimen` is how the entry's case fails today. Undefined when that is not the way that was accepted. The case
 * is never shrunk: if a simpler one fails too, the port has got worse.
 */
export async function acceptedBy(
  trial: Trial,
  { signature, trigger }: { readonly signature: string; readonly trigger?: StoredTrigger },
  specimen: Specimen,
): Promise<Accepted | undefined> {
  const { subject } = specimen.verdict;
  const isolation = new Isolation(trial);
  const stored = trigger && { ...specimen.profile, ...trigger };
  if (stored && meets(specimen.profile, stored))
    return {
      subject,
      inferred: false,
      trigger: { ...stored, branch: (await trial.branchesOf?.(subject))?.at(0) },
    };
  if (wayOf(signature.replace(/^\w+: /, '')) !== wayOf(specimen.profile.head)) return undefined;
  return {
    subject,
    inferred: true,
    trigger: (await isolation.isolate(specimen, undefined, true)).plainest.profile,
  };
}

/** Whether an entry covers a cause. One that was not shrunk has no branch to go by. */
export function covers({ trigger: accepted }: Accepted, trigger: Profile, exhausted: boolean): boolean {
  return explains(accepted, trigger) || (exhausted && meets(trigger, accepted));
}

/**
 * An entry without a trigger comes from shrinking that held only the way of failing, so it also stands for the related
 * causes that end at its case when they are shrunk so. Returns that entry, for a cause that is shown by `specimen`.
 */
export async function olderEntryFor(
  trial: Trial,
  known: readonly Accepted[],
  trigger: Profile,
  specimen: Specimen,
): Promise<Accepted | undefined> {
  const ours = tellingTraits(trigger);
  const related = known.filter(
    ({ inferred, trigger: own }) =>
      inferred &&
      isSameSort(own, trigger) &&
      own.branch === trigger.branch &&
      (ours.length === 0 || ours.some((trait) => own.traits.includes(trait))),
  );
  // Such shrinking also left a byte of any class in a case, or stopped in any of its shapes.
  const isAlike = ({ trigger: own }: Accepted): boolean =>
    ours.length > 0 &&
    own.symptoms.some((symptom) => trigger.symptoms.includes(symptom)) &&
    tellingTraits(own).every(
      (trait) => trigger.traits.includes(trait) || BYTE_CLASSES.some(({ name }) => name === trait),
    ) &&
    (ours.length <= tellingTraits(own).length || tellingTraits(own).length > 2);
  if (related.length === 0 || related.some(isAlike)) return related.find(isAlike);
  const { verdict, profile } = await new Isolation(trial).freely(specimen);
  return related.find(
    ({ subject, trigger: own }) =>
      own.head === profile.head &&
      isWithin(tellingTraits(own), profile.traits) &&
      !simplerThan(trial.contract, subject)(verdict.subject),
  );
}

/**
 * Whether a cause lies within what an entry covers: it has all of the entry's traits, and some more. A wrong port
 * has no end of such corners, which each seed finds a few of, so they are not new where a census guards the cases
 * that passed. That does not hold for a hang, a crash, a long operand or a branch, which are causes in their own right.
 */
export function liesWithin({ trigger: accepted }: Accepted, trigger: Profile): boolean {
  const ours = tellingTraits(accepted);
  const isOwnCause = (trait: string): boolean => !ours.includes(trait) && isLength(trait);
  return (
    ours.length > 0 &&
    accepted.mark === trigger.mark &&
    isWithin(ours, trigger.traits) &&
    (trigger.sort === accepted.sort || /^(wrong |NaN|errno|throw)/.test(trigger.sort)) &&
    (trigger.branch === undefined || trigger.branch === accepted.branch) &&
    !trigger.traits.some(isOwnCause)
  );
}
