import { describeVerdict, type Finding } from '../report/finding.js';
import { heldToBaseline, isDeclinedByPort } from '../triage/baseline.js';
import { refuseStatefulOracle } from './oracle-state.js';
import type { StoredEntry } from './protocol.js';
import { runCase } from './run-case.js';
import type { Workspace } from './workspace.js';

interface Replayed {
  readonly finding?: Finding;
  readonly declined?: string;
}

async function replayOne(workspace: Workspace, entry: StoredEntry, fresh: boolean): Promise<Replayed> {
  const { subject } = entry;
  const name = subject.function;
  const judge = fresh ? await workspace.freshJudge(name) : workspace.judge(name);
  let verdict = await runCase(workspace, judge, subject, { ...entry, fresh, waits: true });
  if (verdict && isDeclinedByPort(verdict) && workspace.baselineHas(name)) {
    const baseline = await runCase(workspace, workspace.judge(name, 'baseline'), subject, {
      version: 'baseline',
    });
    verdict = heldToBaseline(verdict, baseline);
  }
  if (!verdict?.divergence) return { declined: verdict?.declined };
  return {
    finding: {
      ...describeVerdict(judge.target, verdict, entry),
      secondOpinion: workspace.secondOpinion(verdict),
    },
  };
}

/** Runs each case once. With `fresh`, each gets a copy of the port that has run nothing else. */
export async function replay(
  workspace: Workspace,
  { entries, fresh }: { entries: readonly StoredEntry[]; fresh: boolean },
): Promise<Replayed[]> {
  const results = [];
  for (const entry of entries) {
    const { finding, declined } = await replayOne(workspace, entry, fresh);
    const mayBeState = finding && !fresh && workspace.setup.contracts !== undefined;
    const again = mayBeState ? await replayOne(workspace, entry, true) : { finding };
    if (finding && (!again.finding || entry.history)) refuseStatefulOracle(workspace, finding);
    results.push({ finding: again.finding ?? finding, declined });
  }
  return results;
}
