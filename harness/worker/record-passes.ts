import { Status } from '../base/status.js';
import { type Case, totalBytes } from '../case/case.js';
import { DEFAULT_MAX_LEN } from '../case/limits.js';
import type { PassedAll } from '../formats/known-schema.js';
import {
  corpusPassedIn,
  corpusRecordOf,
  listRecordOf,
  type PassRecord,
  type Result,
  resultsIn,
} from '../formats/pass-record.js';
import type { RecordCheck } from '../gate/entries.js';
import type { Worse } from '../gate/worse.js';
import type { FoundCause } from '../report/found-cause.js';
import { isFatal } from '../triage/baseline.js';
import type { FoundCase } from '../triage/buckets.js';
import { harmBeyond, HARMS, harmsOf } from '../triage/harm.js';
import { type FailingCase, failingCaseOf, passes } from '../triage/trial.js';
import { unshrunk } from './causes.js';
import { newlyDeclined } from './declining.js';
import { sampleCases, scopeCases } from './fixed-cases.js';
import { type FunctionState, Stop, type StoredEntry } from './protocol.js';
import { WorkerTrial } from './trial.js';
import type { Workspace } from './workspace.js';

/** In a timed run, a slow port's record ends here, but for the cases that an earlier one has. */
const TIMED_MS = 1000;
/** The same once the run's time is up. */
const LEAST_MS = 100;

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

export interface RecordOrder {
  readonly state: FunctionState;
  readonly entries: readonly StoredEntry[];
  /** The record that the port is held to. */
  readonly earlier?: PassRecord;
  /** In place of that, where every case passed. It has the digest of its corpus only where that is today's. */
  readonly passedAll?: PassedAll;
  readonly timed: boolean;
}

export interface RecordResult {
  readonly passRecord: PassRecord | undefined;
  /** For each way of faring worse than in the accepted run, a small case that shows it. */
  readonly causes: readonly FoundCause[];
  readonly check: RecordCheck;
}

/** Runs a function's fixed cases, to record how each fares and to hold them to an earlier record. */
export async function recordPasses(
  workspace: Workspace,
  { state, entries, earlier, passedAll, timed }: RecordOrder,
): Promise<RecordResult> {
  const { target, executor } = workspace.judge(state.name);
  const declined =
    passedAll && (await newlyDeclined(workspace, state, passedAll, passedAll.corpus ? entries : []));
  const corpus = entries.map(({ subject }) => subject);
  const { maxLen, sample, scope } = fixedCases(workspace, state, earlier);
  const trial = new WorkerTrial(workspace, { ...state, hasBaseline: false });
  const started = performance.now();
  const isLate = (): boolean =>
    timed && performance.now() - started > (executor.status[Status.Stop] === Stop.No ? TIMED_MS : LEAST_MS);
  const regressions = new Map<Worse, FoundCase>();
  let metFatal = false;
  let isCutShort = passedAll !== undefined && workspace.interrupted;

  const run = async ({ cases, before = [] }: List, stored?: readonly StoredEntry[]): Promise<Result[]> => {
    const results: Result[] = [];
    for (const [i, subject] of cases.entries()) {
      if (workspace.interrupted || metFatal || (i >= before.length && isLate())) break;
      const [then, expectation] = [before.at(i), stored?.[i].expectation];
      // A case that once passed is run whatever the skip rules say, since it would be a regression.
      const tried = await trial.run(subject, {
        expectation,
        mustAnswer: then?.passed,
        allowsFatal: then?.passed,
      });
      const harms = tried ? harmsOf(tried.verdict) : [];
      results.push({ passed: passes(tried?.verdict), harms });
      const worse = then?.passed
        ? 'passed'
        : then && !stored && earlier?.harms && harmBeyond(then.harms, harms);
      const failingCase = tried && worse && failingCaseOf(target.contract, tried);
      if (!failingCase) continue;
      const rival = regressions.get(worse);
      metFatal = isFatal(tried.verdict);
      if (!rival || metFatal || weightOf(failingCase) < weightOf(rival))
        regressions.set(worse, { ...failingCase, expectation });
    }
    isCutShort ||= results.length < before.length;
    return results;
  };
  const ofCorpus = await run(
    { cases: corpus, before: earlier && corpusPassedIn(earlier.corpus, corpus) },
    entries,
  );
  const [ofSample, ofScope] = [await run(sample), await run(scope)];
  const all = [...ofCorpus, ...ofSample, ...ofScope];

  const causes = Array.from(regressions, ([worse, met]) => ({ ...unshrunk(target, met, false, 0), worse }));
  const passRecord = {
    maxLen,
    harms: HARMS.filter((harm) => all.some(({ harms }) => harms.includes(harm))),
    corpus: corpusRecordOf(corpus, ofCorpus),
    sample: listRecordOf(sample.cases, ofSample),
    scope: listRecordOf(scope.cases, ofScope),
  };
  return {
    // A record of no case would let a known list be lenient, with nothing to guard it.
    passRecord: all.length > 0 ? passRecord : undefined,
    causes: declined ? [declined, ...causes] : causes,
    check: !sample.before || !scope.before ? 'outdated' : isCutShort && !metFatal ? 'cut-short' : 'whole',
  };
}
