import { Status } from '../base/status.js';
import type { Case } from '../case/case.js';
import { explain } from '../minimize/explain.js';
import { fitted } from '../minimize/minimize.js';
import { explanationLines } from '../report/explanation.js';
import type { Confirmation } from '../triage/confirm.js';
import { isSkipped } from '../triage/skip-rules.js';
import { failingCaseOf } from '../triage/trial.js';
import { placeOf } from './branches.js';
import type { FunctionState } from './protocol.js';
import { positionOf } from './run-case.js';
import type { Workspace } from './workspace.js';

/** What the failure depends on. Undefined if variations hang, crash or are slow, since thousands of them are run. */
export async function explanationOf(
  workspace: Workspace,
  state: FunctionState,
  { failingCase, trigger }: Confirmation,
): Promise<string[] | undefined> {
  const judge = workspace.judge(state.name);
  const { contract } = judge.target;
  const { subject } = failingCase.verdict;
  const { frame, status } = judge.executor;
  const passing: Case[] = [];
  let slow = 0;
  let incomplete = false;
  const givenUp = (): boolean => workspace.deaths.size > 0 || slow > 8 || workspace.interrupted;
  const thorough = failingCase.verdict.actual.stray !== undefined;
  const all = explain(contract, frame, subject, (varied) => {
    const other = givenUp() ? undefined : fitted(contract, frame, varied, false);
    if (!other || judge.load(other) !== undefined) return undefined;
    if (isSkipped(contract, other, state.skipRules, 'port')) return void (incomplete = true);
    status[Status.Position] = positionOf(other);
    const started = performance.now();
    const verdict = judge.runFrame(thorough);
    if (performance.now() - started > workspace.setup.timeoutMs / 20) slow++;
    const failing = verdict && failingCaseOf(contract, { verdict });
    if (failing) return failing.profile.sort === failingCase.profile.sort || undefined;
    if (verdict?.declined === undefined && passing.length < 256) passing.push(other);
    return verdict?.declined === undefined ? false : undefined;
  });
  // A write that only the sweep finds means that some variation was wrongly taken to pass.
  if (!judge.executor.sweep()) incomplete = true;
  if (givenUp()) return undefined;
  // A variation that was passed over may fail too, so nothing can then be said of every failing case.
  const facts = all.filter(({ kind }) => !incomplete || (kind !== 'necessary' && kind !== 'needs condition'));
  const place = trigger.branch && (await placeOf(workspace, trigger.branch, subject, passing));
  return explanationLines(contract, subject, place ? [...facts, { kind: 'branch', place }] : facts);
}
