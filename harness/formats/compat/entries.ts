// What the entries of older known lists cover, and what can be told of an entry that has only a signature.
import type { Case } from '../../case/case.js';
import { simplerThan } from '../../minimize/order.js';
import { Isolation } from '../../triage/isolate.js';
import { endsWorker, has, isSameSort, isWithin, type Profile, tellingTraits } from '../../triage/profile.js';
import type { FailingCase, Trial } from '../../triage/trial.js';
import { asId } from './sentences.js';

/** The head that follows the function's name in a signature. */
const headIn = (signature: string): string =>
  /^(?:\w+: )?(\S+?(?: \(.*?\))?)(?=: |$)/s.exec(signature)?.[1] ?? signature;

export const wayIn = (signature: string): Profile['way'] => headIn(signature).split(' ')[0] as Profile['way'];

/** Whether a case fails as a signature says. An error's class, and a crash's signal, may change with any edit. */
export function failsAsNamed(signature: string, profile: Profile): boolean {
  const way = wayIn(signature.replace(/^(\w+: (?:throw|crash|hang))\b.*/s, '$1'));
  if (way === 'hang' || way === 'crash') return endsWorker(profile);
  return way === 'throw' ? profile.way === way : asId(headIn(signature)) === profile.head;
}

/** They share a symptom, and have the same traits, or share two or more that are half of each one's. */
export function wasAlike(a: Profile, b: Profile): boolean {
  const [ours, theirs] = [a, b].map(tellingTraits);
  const shared = ours.filter((trait) => has(theirs, trait)).length;
  const most = Math.max(ours.length, theirs.length);
  return a.symptoms.some((own) => has(b.symptoms, own)) && shared >= Math.max(most / 2, Math.min(2, most), 1);
}

/**
 * An entry without a trigger comes from shrinking that held only the way of failing, and may have ended at any form
 * of its cause. So it also stands for the causes that are like its own, and for the related ones that end at its case
 * when they are shrunk so. Returns that entry, for the cause that has `trigger` and is shown by `failingCase`.
 */
export async function olderEntryFor<Older extends { subject: Case; trigger: Profile; inferred: boolean }>(
  trial: Trial,
  known: readonly Older[],
  trigger: Profile,
  failingCase: FailingCase,
): Promise<Older | undefined> {
  const ours = tellingTraits(trigger);
  const related = known.filter(
    ({ inferred, trigger: own }) =>
      inferred &&
      isSameSort(own, trigger) &&
      own.branch === trigger.branch &&
      (ours.length === 0 || ours.some((trait) => has(own.traits, trait))),
  );
  const alike = related.find((entry) => wasAlike(entry.trigger, trigger));
  if (alike || related.length === 0) return alike;
  const { verdict, profile } = await new Isolation(trial).freely(failingCase);
  return related.find(
    ({ subject, trigger: own }) =>
      own.head === profile.head &&
      isWithin(tellingTraits(own), profile.traits) &&
      !simplerThan(trial.contract, subject)(verdict.subject),
  );
}
