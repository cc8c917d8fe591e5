// A function that passed every case of the accepted run has no pass record. Its seed gives those cases again.
import type { Case } from '../case/case.js';
import type { PassedAll } from '../formats/known-schema.js';
import { unitsOf } from '../generate/units.js';
import type { FoundCause } from '../report/found-cause.js';
import { isDeclinedByPort } from '../triage/baseline.js';
import { Isolation } from '../triage/isolate.js';
import { isSkipped } from '../triage/skip-rules.js';
import { foundCauseOf } from './causes.js';
import { scopeCases } from './fixed-cases.js';
import type { Deaths, FunctionState, StoredEntry } from './protocol.js';
import { CaseRunner, positionOf } from './run-case.js';
import { openSource } from './sources.js';
import { Halt, WorkerTrial } from './trial.js';
import { lastCases } from './unit.js';
import type { Workspace } from './workspace.js';

/** Of the scope, and of the generated cases. */
const MAX_CASES = 2 ** 15;

/** A list at a time, the plainest first. Guided units are left out, since their cases depend on the port. */
async function* acceptedCases(
  workspace: Workspace,
  name: string,
  { seed, maxLen, stress = [], scope, cases }: PassedAll,
): AsyncGenerator<Case[]> {
  const { target, executor } = workspace.judge(name);
  yield scopeCases(target.contract, executor.frame, workspace.scope(name, maxLen), MAX_CASES, scope);
  for (const unit of unitsOf(Math.min(cases, MAX_CASES))) {
    const order = { name, seed, maxLen, unit };
    if (unit.kind === 'random')
      yield lastCases(await openSource(workspace, order, undefined, stress), order, unit.count);
  }
}

async function minimized(
  workspace: Workspace,
  state: FunctionState,
  deaths: Deaths,
  subject: Case,
): Promise<FoundCause | undefined> {
  const isolation = new Isolation(new WorkerTrial(workspace, state, deaths, { mustAnswer: true }));
  const given = await isolation.attempt(subject);
  if (!given) return undefined;
  const { plainest } = await isolation.isolate(given);
  const { steps, exhausted } = isolation;
  const cause = { trigger: plainest.profile, shown: plainest, forms: [], steps, exhausted };
  return foundCauseOf(workspace.judge(state.name).target, {
    cause,
    cases: 0,
    foundCase: { ...given, position: -1 },
  });
}

/** A case that the accepted run got right and that the port now declines. `corpus` has those of that run's corpus. */
export async function newlyDeclined(
  workspace: Workspace,
  state: FunctionState,
  passedAll: PassedAll,
  corpus: readonly StoredEntry[],
  deaths: Deaths,
): Promise<FoundCause | undefined> {
  const judge = workspace.judge(state.name);
  const caseRunner = new CaseRunner(workspace, deaths);
  const firstIn = async (cases: readonly Case[]): Promise<Case | undefined> => {
    for (const subject of cases) {
      if (workspace.interrupted) break;
      if (isSkipped(judge.target.contract, subject, state.skipRules, 'port')) continue;
      const death = deaths.size > 0 && deaths.get(positionOf(subject));
      if (death) throw new Halt({ subject }, 'port', death);
      if (isDeclinedByPort(await caseRunner.run(judge, subject))) return subject;
    }
    return undefined;
  };
  let declined = await firstIn(corpus.map(({ subject }) => subject));
  for await (const cases of declined ? [] : acceptedCases(workspace, state.name, passedAll))
    if ((declined = await firstIn(cases))) break;
  return declined && minimized(workspace, state, deaths, declined);
}
