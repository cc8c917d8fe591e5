import { UsageError } from '../base/errors.js';
import { count } from '../base/text.js';
import type { Case } from '../case/case.js';
import { divergenceText } from '../report/wording.js';
import { passes } from '../triage/trial.js';
import { sampleCases, scopeCases } from './fixed-cases.js';
import type { FunctionState } from './protocol.js';
import { runCase } from './run-case.js';
import type { Workspace } from './workspace.js';

/** Nearly every baseline is right on one of the first few cases, so the others are seldom generated. */
const ROUNDS = [8, 2048];
/** Each hang or crash costs a worker. */
const MAX_DEATHS = 16;

/**
 * Whether the baseline has a function that works at all. One that fails every case, as when its old files are not
 * all there, would excuse every failure of the port. There is no `why` where it simply lacks the function.
 */
export async function tryBaseline(
  workspace: Workspace,
  { name, maxLen }: Pick<FunctionState, 'name' | 'maxLen'>,
): Promise<{ works: boolean; why?: string }> {
  if (!workspace.baselineHas(name)) return { works: false };
  const judge = workspace.judge(name, 'baseline');
  const { contract } = judge.target;
  const casesOf = (most: number): Case[] => [
    ...sampleCases(judge, maxLen, most),
    ...scopeCases(contract, judge.executor.frame, workspace.scope(name, maxLen), most),
  ];
  let [tried, first] = [0, ''];
  try {
    for (const most of ROUNDS) {
      for (const subject of casesOf(most)) {
        if (workspace.deaths.size >= MAX_DEATHS || (workspace.interrupted && tried > 0)) break;
        const verdict = await runCase(workspace, judge, subject, { version: 'baseline' });
        // Where a project's own C is at fault, the case says nothing against the baseline.
        if (passes(verdict) || verdict?.divergence?.ofOracle) return { works: true };
        tried++;
        first ||= verdict?.divergence
          ? divergenceText(contract, verdict, 'the oracle', 'it')
          : `it declines: ${verdict?.declined}`;
      }
    }
  } catch (error) {
    if (error instanceof UsageError) return { works: false, why: error.message };
    throw error;
  }
  const what = `it gets none of ${count(Math.max(1, tried), 'case')} right`;
  return { works: false, why: first ? `${what}. In the first, ${first}` : what };
}
