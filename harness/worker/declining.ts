// A function that passed every case of the accepted run has no pass record. Its seed gives those cases again.
import type { Case } from '../case/case.js';
import type { PassedAll } from '../formats/known-schema.js';
import { unitsOf } from '../generate/units.js';
import type { FoundCause } from '../report/found-cause.js';
import { Isolation } from '../triage/isolate.js';
import { type FailingCase, failingCaseOf } from '../triage/trial.js';
import { foundCauseOf } from './causes.js';
import { scopeCases } from './fixed-cases.js';
import type { FunctionState, StoredEntry } from './protocol.js';
import { lastCases } from './regenerate.js';
import { openSource } from './sources.js';
import { WorkerTrial } from './trial.js';
import type { Workspace } from './workspace.js';

/** Of the scope, and of the generated cases. */
const MAX_CASES = 2 ** 15;

/** A list at a time, the plainest first. Guided units are left out, since their cases depend on the port. */
async function* acceptedCases(
  workspace: Workspace,
  name: string,
  { seed, maxLen, stress = [], scope, cases }: PassedAll,
  corpus: readonly StoredEntry[],
): AsyncGenerator<Case[]> {
  const { target, executor } = workspace.judge(name);
  yield corpus.map(({ subject }) => subject);
  yield scopeCases(target.contract, executor.frame, workspace.scope(name, maxLen), MAX_CASES, scope);
  for (const unit of unitsOf(Math.min(cases, MAX_CASES))) {
    const order = { name, seed, maxLen, unit };
    if (unit.kind === 'random')
      yield lastCases(await openSource(workspace, order, stress), order, unit.count);
  }
}

/** A case that the accepted run got right and that the port now declines. `corpus` has those of that run's corpus. */
export async function newlyDeclined(
  workspace: Workspace,
  state: FunctionState,
  passedAll: PassedAll,
  corpus: readonly StoredEntry[],
): Promise<FoundCause | undefined> {
  const trial = new WorkerTrial(workspace, state, { mustAnswer: true });
  for await (const cases of acceptedCases(workspace, state.name, passedAll, corpus)) {
    for (const subject of cases) {
      if (trial.stopped) return undefined;
      const tried = await trial.run(subject);
      if (tried?.verdict.divergence?.kind !== 'declined') continue;
      const given = failingCaseOf(trial.contract, tried) as FailingCase;
      return foundCauseOf(
        workspace.judge(state.name).target,
        await new Isolation(trial).causeOf(given),
        given,
        0,
      );
    }
  }
  return undefined;
}
