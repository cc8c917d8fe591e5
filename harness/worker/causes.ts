// Turns what triage has found into the plain data that can leave a worker.
import type { Target } from '../execute/executor.js';
import { describeVerdict, type Finding } from '../report/finding.js';
import type { FoundCause } from '../report/found-cause.js';
import type { FoundCase } from '../triage/buckets.js';
import { asItIs, type Cause } from '../triage/cause.js';
import type { Tried } from '../triage/trial.js';
import type { StoredEntry } from './protocol.js';

export function findingOf(
  target: Target,
  { verdict, baseline }: Tried,
  entry: Omit<StoredEntry, 'subject'> = {},
): Finding {
  return {
    ...describeVerdict(target, verdict, entry),
    baseline: baseline && (baseline.declined ?? baseline.actual),
  };
}

/** `met` is one of the `cases` that have the cause. */
export function foundCauseOf(target: Target, cause: Cause, met: FoundCase, cases: number): FoundCause {
  const { trigger, shown, forms, steps, exhausted } = cause;
  return {
    trigger,
    finding: findingOf(target, shown, shown === met ? { expectation: met.expectation } : {}),
    examples: forms.map((form) => findingOf(target, form)).map(({ call, summary }) => ({ call, summary })),
    steps,
    exhausted,
    cases,
    original: met.verdict.subject,
    position: met.position,
  };
}

export function unshrunk(target: Target, met: FoundCase, exhausted: boolean, cases = 1): FoundCause {
  return foundCauseOf(target, asItIs(met, exhausted), met, cases);
}
