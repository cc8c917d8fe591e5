import { Status } from '../base/status.js';
import { type Case, totalBytes } from '../case/case.js';
import { DEFAULT_MAX_LEN } from '../case/limits.js';
import {
  corpusPassedIn,
  corpusRecordOf,
  listRecordOf,
  type PassRecord,
  type Result,
  resultsIn,
} from '../formats/pass-record.js';
import type { Worse } from '../gate/worse.js';
import { isFatal } from '../triage/baseline.js';
import { harmBeyond, HARMS, harmsOf } from '../triage/harm.js';
import { isSkipped } from '../triage/skip-rules.js';
import { type FailingCase, failingCaseOf, passes } from '../triage/trial.js';
import { unshrunk } from './causes.js';
import { newlyDeclined } from './declining.js';
import { sampleCases, scopeCases } from './fixed-cases.js';
import {
  type Deaths,
  type FunctionState,
  type RecordResult,
  Stop,
  type StoredEntry,
  type Tasks,
} from './protocol.js';
import { CaseRunner, positionOf } from './run-case.js';
import { Halt } from './trial.js';
import type { Workspace } from './workspace.js';

/** In a timed run, a slow port's record ends here, but for the cases that an earlier one has. */
const TIMED_MS = 1000;

const weightOf = ({ verdict, profile }: FailingCase): number =>
  1000 * profile.traits.length + totalBytes(verdict.subject);

/** Some fixed cases, and how each fared in the earlier record. That is undefined if the record is of other cases. */
interface List {
  readonly cases: readonly Case[];
  readonly before: readonly Result[] | undefined;
}

/** The sample and the scope. They are generated for the earlier record's --max-len, whatever this run's is. */
function fixedCases(
  workspace: Workspace,
  { name, maxLen, extent }: FunctionState,
  earlier: PassRecord | undefined,
): { maxLen: number; sample: List; scope: List } {
  const judge = workspace.judge(name);
  const listsFor = (length: number): ReturnType<typeof fixedCases> => {
    const most = (key: 'sample' | 'scope'): number => Math.max(extent, earlier?.[key].cases ?? 0);
    const listOf = (key: 'sample' | 'scope', cases: Case[]): List => ({
      cases,
      before: earlier ? resultsIn(earlier[key], cases) : [],
    });
    const parts = workspace.scope(name, length);
    return {
      maxLen: length,
      sample: listOf('sample', sampleCases(judge, length, most('sample'))),
      scope: listOf('scope', scopeCases(judge.target.contract, judge.executor.frame, parts, most('scope'))),
    };
  };
  // A record that does not say was most likely made with this run's length or the default.
  for (const length of new Set([earlier?.maxLen ?? maxLen, DEFAULT_MAX_LEN])) {
    const lists = listsFor(length);
    if (lists.sample.before && lists.scope.before) return lists;
  }
  return listsFor(earlier?.maxLen ?? maxLen);
}

/** Runs a function's fixed cases, to record how each fares and to hold them to an earlier record. */
export async function recordPasses(
  workspace: Workspace,
  { state, entries, earlier, passedAll, timed }: Tasks['passRecord'][0],
  deaths: Deaths,
): Promise<RecordResult> {
  const judge = workspace.judge(state.name);
  const { contract } = judge.target;
  const { status } = judge.executor;
  const declined =
    passedAll && (await newlyDeclined(workspace, state, passedAll, passedAll.corpus ? entries : [], deaths));
  const corpus = entries.map(({ subject }) => subject);
  const { maxLen, sample, scope } = fixedCases(workspace, state, earlier);
  const caseRunner = new CaseRunner(workspace, deaths);
  const deadline = performance.now() + (timed ? TIMED_MS : Infinity);
  /** For each way of getting worse, the smallest case that shows it. */
  const regressions = new Map<Worse, FailingCase & Pick<StoredEntry, 'expectation'>>();
  let metFatal = false;
  let isCutShort = passedAll !== undefined && workspace.interrupted;

  const run = async (
    list: readonly StoredEntry[],
    before: List['before'] = [],
    knowsHarms = false,
  ): Promise<Result[]> => {
    const results: Result[] = [];
    for (const [i, entry] of list.entries()) {
      const { subject, expectation } = entry;
      const isLate = performance.now() > deadline || status[Status.Stop] !== Stop.No;
      if (workspace.interrupted || metFatal || (isLate && i >= before.length)) break;
      const passed = before.at(i)?.passed === true;
      if (!passed && isSkipped(contract, subject, state.skipRules, 'port')) {
        results.push({ passed: false, harms: [] });
        continue;
      }
      const death = deaths.size > 0 && !passed && deaths.get(positionOf(subject));
      if (death) throw new Halt(entry, 'port', death);
      const verdict = await caseRunner.run(judge, subject, { expectation, mustAnswer: passed });
      const harms = verdict ? harmsOf(verdict) : [];
      results.push({ passed: passes(verdict), harms });
      const worse = passed ? 'passed' : knowsHarms && i < before.length && harmBeyond(before[i].harms, harms);
      const failingCase = verdict && worse && failingCaseOf(contract, { verdict });
      if (!failingCase) continue;
      const rival = regressions.get(worse);
      metFatal = isFatal(verdict);
      if (!rival || metFatal || weightOf(failingCase) < weightOf(rival))
        regressions.set(worse, { ...failingCase, expectation });
    }
    isCutShort ||= results.length < before.length;
    return results;
  };
  const runList = ({ cases, before }: List): Promise<Result[]> =>
    run(
      cases.map((subject) => ({ subject })),
      before,
      earlier?.harms !== undefined,
    );
  const ofCorpus = await run(entries, earlier && corpusPassedIn(earlier.corpus, corpus));
  const [ofSample, ofScope] = [await runList(sample), await runList(scope)];
  const all = [...ofCorpus, ...ofSample, ...ofScope];
  const causes = Array.from(regressions, ([worse, failingCase]) => ({
    ...unshrunk(judge.target, { ...failingCase, position: -1 }, false),
    cases: 0,
    worse,
  }));
  return {
    passRecord: {
      maxLen,
      harms: HARMS.filter((harm) => all.some(({ harms }) => harms.includes(harm))),
      corpus: corpusRecordOf(corpus, ofCorpus),
      sample: listRecordOf(sample.cases, ofSample),
      scope: listRecordOf(scope.cases, ofScope),
    },
    regressions: declined ? [declined, ...causes] : causes,
    check: !sample.before || !scope.before ? 'outdated' : isCutShort && !metFatal ? 'cut-short' : 'whole',
  };
}
