import { MARKS } from './baseline.js';
import { type Bucket, Buckets, Fit, type FoundCase } from './buckets.js';
import { type Cause, type Knowledge, triggersOf } from './cause.js';
import { STEPS } from './isolate.js';
import { meets, type Profile, rivalTest } from './profile.js';
import { Sorting } from './sorting.js';
import type { Trial } from './trial.js';

/** A cause behind some of a task's failing cases. */
export interface Found {
  readonly cause: Cause;
  readonly cases: number;
  /** One of those cases. */
  readonly foundCase: FoundCase;
}

export function bucketsFor({ causes }: Knowledge): Buckets {
  return new Buckets(causes.map(triggersOf));
}

/** A form that has another cause's traits too would only mislead a reader. */
function withoutMixtures(cause: Cause, all: readonly Cause[]): Cause {
  const hasRival = rivalTest(
    cause.trigger,
    all.map(({ trigger }) => trigger),
  );
  return { ...cause, forms: cause.forms.filter(({ profile }) => !hasRival(profile.traits)) };
}

/** In steps. */
export interface Budget {
  /** For the cases that have a trigger's traits, and go wrong in another shape or by another branch. */
  readonly shapes: number;
  /** For looking behind the triggers that fit. */
  readonly probes: number;
}

export interface Triaged {
  /** The given causes come first in it. */
  readonly knowledge: Knowledge;
  readonly found: readonly Found[];
  readonly unfinished: boolean;
}

/**
 * The causes behind some failing cases, which were collected in `bucketsFor(given)`. Cases that no trigger fits come first,
 * since they must show another cause; the others get what the budget allows.
 */
export async function triage(
  trial: Trial,
  collected: Buckets,
  given: Knowledge,
  budget: Budget,
): Promise<Triaged> {
  const sorting = new Sorting(trial, given);
  const { buckets } = collected;
  for (const mark of MARKS) {
    const own = buckets.filter(({ foundCase }) => foundCase.profile.mark === mark);
    // What the baseline also gets wrong decides nothing, and gets little.
    const budgets = mark === 'new' ? [3 * STEPS, budget.shapes, budget.shapes] : [budget.shapes, 0, 0];
    for (const fit of [Fit.None, Fit.Traits, Fit.Whole]) await sorting.sort(own, fit, budgets[fit]);
    if (mark !== 'new') continue;
    await sorting.retryInLetters(own, budget.probes);
    await sorting.probe(own, budget.probes);
  }
  await sorting.mergeForms();
  const { absorbed, probed, unfinished } = sorting;
  const causes = sorting.causes.filter((_, index) => !absorbed.has(index));
  const found = sorting.causes.flatMap((cause, index) => {
    if (absorbed.has(index)) return [];
    const sources = sorting.sources.get(index) ?? [];
    const { cases = 0, first = sources.at(0)?.foundCase } = collected.met.at(index) ?? {};
    // The cases that meet a given trigger were counted as they were collected.
    const counted = index < given.causes.length ? triggersOf(given.causes[index]) : [];
    const meetsAny = (triggers: readonly Profile[], { foundCase }: Bucket): boolean =>
      triggers.some((own) => meets(foundCase.profile, own));
    const learnt = triggersOf(cause).slice(counted.length);
    const others = buckets.filter(
      (bucket) => (sources.includes(bucket) || meetsAny(learnt, bucket)) && !meetsAny(counted, bucket),
    );
    return first
      ? {
          cause: withoutMixtures(cause, causes),
          foundCase: first,
          cases: others.reduce((sum, bucket) => sum + bucket.cases, cases),
        }
      : [];
  });
  return { knowledge: { ...given, causes, probed }, found, unfinished };
}
