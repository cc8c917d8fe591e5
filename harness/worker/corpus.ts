import { passes } from '../triage/trial.js';
import { Collector, type UnitResult } from './collector.js';
import type { FunctionState, StoredEntry } from './protocol.js';
import { isLate } from './run-case.js';
import { triageSample } from './sample-triage.js';
import { WorkerTrial } from './trial.js';
import type { Workspace } from './workspace.js';

const BUDGET = { shapes: 10_000, hidden: 0 };

/** Runs a function's stored cases, and triages those that fail. */
export async function runCorpus(
  workspace: Workspace,
  { state, entries }: { state: FunctionState; entries: readonly StoredEntry[] },
): Promise<UnitResult> {
  const trial = new WorkerTrial(workspace, state);
  const collector = new Collector(workspace, state, 'quick');
  let cases = 0;
  for (const { subject, expectation } of entries) {
    if (workspace.interrupted) break;
    const options = { expectation, waits: true, position: cases++ };
    const tried = await trial.run(subject, options);
    if (!tried) {
      collector.passOver(options.position);
      continue;
    }
    const baseline =
      state.hasBaseline && passes(tried.verdict) && trial.run(subject, { ...options, version: 'baseline' });
    if (baseline && (await baseline)?.verdict.divergence) collector.mended++;
    collector.waits ||= isLate(tried.verdict);
    collector.add(tried, options.position, true, expectation);
    if (tried.verdict.divergence && !collector.knowsCauses) {
      await triageSample(workspace, state, 'quick');
      if (!workspace.interrupted) return runCorpus(workspace, { state, entries });
    }
  }
  const result = await collector.result(cases, BUDGET, 'corpus');
  return { ...result, counts: { ...result.counts, corpusCases: cases } };
}
