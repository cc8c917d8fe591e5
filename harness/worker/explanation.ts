import { Status } from '../base/status.js';
import type { Case } from '../case/case.js';
import { explain } from '../minimize/explain.js';
import { fitted } from '../minimize/minimize.js';
import type { Confirmation } from '../triage/confirm.js';
import { isSkipped } from '../triage/skip-rules.js';
import { failingCaseOf } from '../triage/trial.js';
import type { Deaths, FunctionState } from './protocol.js';
import { positionOf } from './run-case.js';
import { WorkerTrial } from './trial.js';
import type { Workspace } from './workspace.js';

/** What the failure depends on. Each try of a slow case, a hang or a crash would cost too much. */
export async function explanationOf(
  workspace: Workspace,
  state: FunctionState,
  { failingCase, trigger }: Confirmation,
  deaths: Deaths,
): Promise<string[] | undefined> {
  const judge = workspace.judge(state.name);
  const { contract } = judge.target;
  const { subject } = failingCase.verdict;
  const { frame, status } = judge.executor;
  const passing: Case[] = [];
  let slow = 0;
  let avoided = false;
  const givenUp = (): boolean => deaths.size > 0 || slow > 8 || workspace.interrupted;
  const thorough = failingCase.verdict.actual.stray !== undefined;
  const all = explain(contract, subject, (varied) => {
    const other = givenUp() ? undefined : fitted(contract, frame, varied, false);
    if (!other || judge.load(other) !== undefined) return undefined;
    if (isSkipped(contract, other, state.skipRules, 'port')) return void (avoided = true);
    status[Status.Position] = positionOf(other);
    const started = performance.now();
    const verdict = judge.runFrame(thorough);
    if (performance.now() - started > workspace.setup.timeoutMs / 20) slow++;
    const failing = verdict && failingCaseOf(contract, { verdict });
    if (failing) return failing.profile.sort === failingCase.profile.sort || undefined;
    if (verdict?.declined === undefined && passing.length < 256) passing.push(other);
    return verdict?.declined === undefined ? false : undefined;
  });
  // A variation that wrote far from its case was taken to pass.
  if (!judge.executor.sweep()) avoided = true;
  if (givenUp()) return undefined;
  // What was not run may fail too.
  const lines = all.filter((line) => !avoided || !line.includes('only when'));
  const place =
    trigger.branch &&
    (await new WorkerTrial(workspace, state, deaths, { allowsFatal: true }).placeOf(
      trigger.branch,
      subject,
      passing,
    ));
  return place ? [...lines, `only failing cases reach ${place}`] : lines;
}
