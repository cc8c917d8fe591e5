// Causes in the plain form in which they leave a worker.
import type { Divergence } from '../compare/divergence.js';
import type { Target } from '../execute/executor.js';
import { describeVerdict, type Finding } from '../report/finding.js';
import type { Lead } from '../report/lead.js';
import { asItIs } from '../triage/cause.js';
import type { Suspect } from '../triage/pile.js';
import { type Found } from '../triage/triage.js';
import type { Specimen } from '../triage/trial.js';
import type { Entry } from './protocol.js';

export function findingOf(
  target: Target,
  { verdict, baseline }: Specimen,
  entry: Omit<Entry, 'subject'> = {},
): Finding {
  return {
    ...describeVerdict(target, verdict, verdict.divergence as Divergence, entry),
    baseline: baseline && (baseline.declined ?? baseline.actual),
  };
}

export function leadOf(target: Target, { cause, cases, suspect }: Found): Lead {
  const { trigger, shown, forms, steps, exhausted } = cause;
  return {
    trigger,
    finding: findingOf(target, shown, shown === suspect ? { expectation: suspect.expectation } : {}),
    examples: forms.map((form) => findingOf(target, form)).map(({ call, summary }) => ({ call, summary })),
    steps,
    exhausted,
    cases,
    original: suspect.verdict.subject,
    position: suspect.position < 0 ? undefined : suspect.position,
  };
}

/** A failing case that has not been shrunk. */
export function rawLead(target: Target, suspect: Suspect, exhausted: boolean): Lead {
  return leadOf(target, { cause: asItIs(suspect, exhausted), cases: 1, suspect });
}
