import type { Case } from '../case/case.js';
import { simplerThan } from '../minimize/order.js';
import { type Harm, harmsOf } from '../triage/harm.js';
import { Isolation } from '../triage/isolate.js';
import {
  isSameSort,
  isWithin,
  meets,
  needsMoreLength,
  type Profile,
  tellingTraits,
} from '../triage/profile.js';
import type { FailingCase, Trial } from '../triage/trial.js';

/** A trigger as files hold it. The rest of a profile depends on the port as it is today. */
export type StoredTrigger = Pick<Profile, 'sort' | 'symptoms' | 'traits'>;

export interface StoredCause {
  readonly signature: string;
  readonly trigger?: StoredTrigger;
}

/** What an entry of the known list covers today. */
export interface Accepted {
  readonly subject: Case;
  readonly trigger: Profile;
  /** What its case does besides giving a wrong answer. */
  readonly harms: readonly Harm[];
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
 * `failingCase` is how the entry's case fails today. Undefined when that is not the way that was accepted. The case
 * is never shrunk: if a simpler one fails too, the port has got worse.
 */
export async function acceptedBy(
  trial: Trial,
  { signature, trigger }: StoredCause,
  failingCase: FailingCase,
): Promise<Accepted | undefined> {
  const { subject } = failingCase.verdict;
  const harms = harmsOf(failingCase.verdict);
  const isolation = new Isolation(trial);
  const stored = trigger && { ...failingCase.profile, ...trigger };
  if (stored && meets(failingCase.profile, stored))
    return {
      subject,
      harms,
      inferred: false,
      trigger: { ...stored, branch: (await trial.branchesOf?.(subject))?.at(0) },
    };
  if (wayOf(signature.replace(/^\w+: /, '')) !== wayOf(failingCase.profile.head)) return undefined;
  return {
    subject,
    harms,
    inferred: true,
    trigger: (await isolation.isolate(failingCase, undefined, true)).plainest.profile,
  };
}

/** They go wrong alike, and have the same traits, or two or more that are half of each one's. */
function isAlike(a: Profile, b: Profile): boolean {
  const [ours, theirs] = [a, b].map(tellingTraits);
  const shared = ours.filter((trait) => theirs.includes(trait)).length;
  const most = Math.max(ours.length, theirs.length);
  return (
    a.symptoms.some((symptom) => b.symptoms.includes(symptom)) &&
    shared >= Math.max(most / 2, Math.min(2, most), 1)
  );
}

/**
 * An entry without a trigger comes from shrinking that held only the way of failing, and may have ended at any form
 * of its cause. So it also stands for the causes that are like its own, and for the related ones that end at its case
 * when they are shrunk so. Returns that entry, for a cause that is shown by `failingCase`.
 */
export async function olderEntryFor(
  trial: Trial,
  known: readonly Accepted[],
  trigger: Profile,
  failingCase: FailingCase,
): Promise<Accepted | undefined> {
  const ours = tellingTraits(trigger);
  const related = known.filter(
    ({ inferred, trigger: own }) =>
      inferred &&
      isSameSort(own, trigger) &&
      own.branch === trigger.branch &&
      (ours.length === 0 || ours.some((trait) => own.traits.includes(trait))),
  );
  const alike = related.find((entry) => isAlike(entry.trigger, trigger));
  if (alike || related.length === 0) return alike;
  const { verdict, profile } = await new Isolation(trial).freely(failingCase);
  return related.find(
    ({ subject, trigger: own }) =>
      own.head === profile.head &&
      isWithin(tellingTraits(own), profile.traits) &&
      !simplerThan(trial.contract, subject)(verdict.subject),
  );
}

/**
 * Whether a cause is only a corner of an accepted one: it has all of the entry's traits and some more, or is like it.
 * A wrong port has no end of such corners, which each seed finds a few of, so they are not new where a pass record guards
 * the cases that passed. A hang, a crash, a long operand and a branch are causes in their own right.
 */
export function isCornerOf({ trigger: accepted }: Accepted, trigger: Profile): boolean {
  const ours = tellingTraits(accepted);
  return (
    ours.length > 0 &&
    accepted.mark === trigger.mark &&
    (isWithin(ours, trigger.traits) || isAlike(accepted, trigger)) &&
    (trigger.sort === accepted.sort || /^(wrong |NaN|errno|throw)/.test(trigger.sort)) &&
    (trigger.branch === undefined || trigger.branch === accepted.branch) &&
    !needsMoreLength(accepted, trigger)
  );
}
