import { Status } from '../base/status.js';
import { caseKey } from '../case/key.js';
import { olderEntryFor } from '../formats/compat/entries.js';
import type { FoundCause } from '../report/found-cause.js';
import { isFatal } from '../triage/baseline.js';
import { confirm, type EarlierCases } from '../triage/confirm.js';
import { hasCauseOf } from '../triage/same-cause.js';
import type { Version } from '../triage/skip-rules.js';
import { findingOf } from './causes.js';
import { definitionOf } from './definition.js';
import { explanationOf } from './explanation.js';
import { sampleCases } from './fixed-cases.js';
import { refuseStatefulOracle } from './oracle-state.js';
import type { FunctionState, UnitOrder } from './protocol.js';
import { lastCases } from './regenerate.js';
import { isLate } from './run-case.js';
import { openSource } from './sources.js';
import { WorkerTrial } from './trial.js';
import type { Workspace } from './workspace.js';

/** So many of the cases before a failing one, and of the fixed sample, are searched for those that it depends on. */
const MAX_EARLIER = 256;

interface ConfirmOrder {
  readonly state: FunctionState;
  readonly cause: FoundCause;
  readonly version?: Version;
  /** The unit that met the cause, if one did. */
  readonly order?: UnitOrder;
  /** Whether to look for earlier cases that it depends on. */
  readonly searchHistory?: boolean;
}

/** The cause as a fresh copy of the port shows it, with its explanation. Undefined when it does not fail again. */
export async function confirmCause(
  workspace: Workspace,
  { state, cause, order, version, searchHistory }: ConfirmOrder,
): Promise<FoundCause | undefined> {
  const { position, original, finding } = cause;
  const { expectation } = finding;
  workspace.executor.status[Status.Minimizing] = 1;
  const options = {
    allowsFatal: true,
    fresh: true,
    waits: true,
    version,
    expectation,
    mustAnswer: finding.kind === 'declined',
  };
  const source = order && order.unit.kind !== 'guided' && (await openSource(workspace, order));
  const earlier = (): EarlierCases => ({
    before:
      source && position
        ? lastCases(source, { ...order, unit: { ...order.unit, count: position } }, MAX_EARLIER)
        : [],
    sample: sampleCases(workspace.judge(state.name), state.maxLen, MAX_EARLIER),
  });
  const confirmation = await confirm(
    (history) => new WorkerTrial(workspace, state, { ...options, history }),
    {
      trigger: cause.trigger,
      shown: caseKey(finding.subject) === caseKey(original) ? original : finding.subject,
      original,
      earlier: searchHistory ? earlier : undefined,
    },
  );
  if (!confirmation) return void refuseStatefulOracle(workspace, finding);

  const { failingCase, trigger, history, shrunk } = confirmation;
  const { verdict } = failingCase;
  const confirmed = findingOf(workspace.judge(state.name).target, failingCase, { expectation, history });
  // The earlier cases have run on a project's own C too, so the state may be the C's.
  if (history) refuseStatefulOracle(workspace, confirmed);
  // Varying the case shows something only where it fails at once, alone, and against the live oracle.
  const canVary =
    !(history || expectation || confirmed.ofOracle || isFatal(verdict) || isLate(verdict)) &&
    verdict.declined === undefined;
  const hasOlder =
    canVary &&
    state.known.some(({ inferred }) => inferred) &&
    !state.known.some((own) => hasCauseOf({ trigger }, own.trigger));
  const trial = new WorkerTrial(workspace, state, {
    allowsFatal: true,
    stopped: () => workspace.deaths.size > 0,
  });
  return {
    ...cause,
    ...shrunk,
    acceptedAs: hasOlder
      ? (await olderEntryFor(await trial.traced(), state.known, trigger, failingCase))?.subject
      : undefined,
    trigger,
    finding: { ...confirmed, secondOpinion: workspace.secondOpinion(verdict) },
    explanation: canVary ? await explanationOf(workspace, state, confirmation) : undefined,
    definition: await definitionOf(workspace, state.name),
  };
}
