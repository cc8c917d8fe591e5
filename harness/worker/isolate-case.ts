import { Status } from '../base/status.js';
import type { FoundCause } from '../report/found-cause.js';
import { Isolation } from '../triage/isolate.js';
import { isRunaway, meets } from '../triage/profile.js';
import { detailsOf, type Version } from '../triage/skip-rules.js';
import { failingCaseOf } from '../triage/trial.js';
import { foundCauseOf, unshrunk } from './causes.js';
import type { Death, FunctionState, StoredEntry } from './protocol.js';
import { positionOf } from './run-case.js';
import { WorkerTrial } from './trial.js';
import type { Workspace } from './workspace.js';

interface IsolateOrder {
  readonly state: FunctionState;
  readonly entry: StoredEntry;
  readonly version: Version;
  /** How the case has ended a worker, if it has. */
  readonly death?: Death;
  readonly budget?: number;
  /** No step is called a hang before its full time. */
  readonly patient?: boolean;
}

interface IsolateResult {
  readonly cause: FoundCause;
  /** What a skip rule needs in order to take the case in. */
  readonly details: readonly string[];
  /** The index of a skip rule that has the case's cause. The case was then not shrunk. */
  readonly skipRule?: number;
}

/** Shrinks one case by itself. Undefined when it does not fail. */
export async function isolateCase(
  workspace: Workspace,
  order: IsolateOrder,
): Promise<IsolateResult | undefined> {
  const { state, entry, version, death, budget, patient } = order;
  const { subject, expectation, mustAnswer } = entry;
  const { target } = workspace.judge(state.name);
  const { contract } = target;
  workspace.executor.status[Status.Minimizing] = 1;
  if (death) workspace.deaths = new Map([...workspace.deaths, [positionOf(subject, { version }), death]]);
  const hangs = !patient && [...workspace.deaths.values()].some(({ failure }) => isRunaway(failure));
  // This is long enough to guide the shrinking of a hang.
  const impatientMs = hangs ? Math.max(25, workspace.setup.timeoutMs / 25) : undefined;
  const options = { allowsFatal: true, version, waits: !death, mustAnswer, impatientMs };
  const trial = new WorkerTrial(workspace, state, options);
  const tried = await trial.run(subject, { ...options, expectation });
  const given = tried && failingCaseOf(contract, tried);
  if (!given) return undefined;
  const met = { ...given, expectation };
  const details = [...detailsOf(contract, subject)];
  const skipRule = state.skipRules.findIndex(
    (own) => own.version === version && meets(given.profile, own.trigger),
  );
  if (skipRule >= 0) return { cause: unshrunk(target, met, true), details, skipRule };

  const isolation = new Isolation(death ? trial : await trial.traced(), budget);
  // Shrinking asks the oracle, with which a case that only differs from its recorded answer agrees.
  const live = await isolation.attempt(subject);
  if (!live) return { cause: unshrunk(target, met, false), details };
  const cause = await isolation.causeOf(live);
  const shared = detailsOf(contract, cause.plainest.verdict.subject);
  return {
    cause: foundCauseOf(target, cause, met, 1),
    details: details.filter((detail) => shared.has(detail)),
  };
}
