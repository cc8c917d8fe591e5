// Causes in the plain form in which they leave a worker.
import type { Target } from '../execute/executor.js';
import { describeVerdict, type Finding } from '../report/finding.js';
import type { FoundCause } from '../report/found-cause.js';
import type { FoundCase } from '../triage/buckets.js';
import { asItIs } from '../triage/cause.js';
import type { Found } from '../triage/triage.js';
import type { FailingCase } from '../triage/trial.js';
import type { StoredEntry } from './protocol.js';

export function findingOf(
  target: Target,
  { verdict, baseline }: FailingCase,
  entry: Omit<StoredEntry, 'subject'> = {},
): Finding {
  return {
    ...describeVerdict(target, verdict, entry),
    baseline: baseline && (baseline.declined ?? baseline.actual),
  };
}

export function foundCauseOf(target: Target, { cause, cases, foundCase }: Found): FoundCause {
  const { trigger, shown, forms, steps, exhausted } = cause;
  return {
    trigger,
    finding: findingOf(target, shown, shown === foundCase ? { expectation: foundCase.expectation } : {}),
    examples: forms.map((form) => findingOf(target, form)).map(({ call, summary }) => ({ call, summary })),
    steps,
    exhausted,
    cases,
    original: foundCase.verdict.subject,
    position: foundCase.position < 0 ? undefined : foundCase.position,
  };
}

/** A failing case that has not been shrunk. */
export function unshrunk(target: Target, foundCase: FoundCase, exhausted: boolean): FoundCause {
  return foundCauseOf(target, { cause: asItIs(foundCase, exhausted), cases: 1, foundCase });
}
