import { Status } from '../base/status.js';
import { type Case, totalBytes } from '../case/case.js';
import { DEFAULT_MAX_LEN } from '../case/limits.js';
import {
  type Census,
  corpusPassedIn,
  corpusRollOf,
  type Result,
  resultsIn,
  rollOf,
} from '../formats/pass-record.js';
import type { Worse } from '../gate/worse.js';
import { isFatal } from '../triage/baseline.js';
import { harmBeyond, HARMS, harmsOf } from '../triage/harm.js';
import { isHazardous } from '../triage/hazards.js';
import { passes, type Specimen, specimenOf } from '../triage/trial.js';
import { newlyDeclined } from './declining.js';
import { sampleCases, scopeCases } from './fixed-cases.js';
import { Halt } from './laboratory.js';
import { rawLead } from './leads.js';
import { type CensusResult, type Deaths, type Entry, type Lore, Stop, type Tasks } from './protocol.js';
import { positionOf, Turns } from './turns.js';
import type { Workspace } from './workspace.js';

/** In a timed run, a slow port's record ends here, but for the cases that an earlier one has. */
const TIMED_MS = 1000;

const weightOf = ({ verdict, profile }: Specimen): number =>
  1000 * profile.traits.length + totalBytes(verdict.subject);

/** Some fixed cases, and how each fared in the earlier record. That is undefined if the record is of other cases. */
interface List {
  readonly cases: readonly Case[];
  readonly before: readonly Result[] | undefined;
}

/** The sample and the scope. They are generated for the earlier record's --max-len, whatever this run's is. */
function fixedCases(
  workspace: Workspace,
  { name, maxLen, extent }: Lore,
  earlier: Census | undefined,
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
export async function takeCensus(
  workspace: Workspace,
  { lore, entries, earlier, passedAll, timed }: Tasks['census'][0],
  deaths: Deaths,
): Promise<CensusResult> {
  const judge = workspace.judge(lore.name);
  const { contract } = judge.target;
  const { status } = judge.executor;
  const declined =
    passedAll && (await newlyDeclined(workspace, lore, passedAll, passedAll.corpus ? entries : [], deaths));
  const corpus = entries.map(({ subject }) => subject);
  const { maxLen, sample, scope } = fixedCases(workspace, lore, earlier);
  const turns = new Turns(workspace, deaths);
  const deadline = performance.now() + (timed ? TIMED_MS : Infinity);
  /** For each way of getting worse, the smallest case that shows it. */
  const regressions = new Map<Worse, Specimen & Pick<Entry, 'expectation'>>();
  let metFatal = false;
  let isCutShort = false;

  const run = async (
    list: readonly Entry[],
    before: List['before'] = [],
    knowsHarms = false,
  ): Promise<Result[]> => {
    const results: Result[] = [];
    for (const [i, entry] of list.entries()) {
      const { subject, expectation } = entry;
      const isLate = performance.now() > deadline || status[Status.Stop] !== Stop.No;
      if (workspace.interrupted || metFatal || (isLate && i >= before.length)) break;
      const passed = before.at(i)?.passed === true;
      if (!passed && isHazardous(contract, subject, lore.hazards, 'port')) {
        results.push({ passed: false, harms: [] });
        continue;
      }
      const death = deaths.size > 0 && !passed && deaths.get(positionOf(subject));
      if (death) throw new Halt(entry, 'port', death);
      const verdict = await turns.run(judge, subject, { expectation, mustAnswer: passed });
      const harms = verdict ? harmsOf(verdict) : [];
      results.push({ passed: passes(verdict), harms });
      const worse = passed ? 'passed' : knowsHarms && i < before.length && harmBeyond(before[i].harms, harms);
      const specimen = verdict && worse && specimenOf(contract, { verdict });
      if (!specimen) continue;
      const rival = regressions.get(worse);
      metFatal = isFatal(verdict);
      if (!rival || metFatal || weightOf(specimen) < weightOf(rival))
        regressions.set(worse, { ...specimen, expectation });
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
  const leads = Array.from(regressions, ([worse, specimen]) => ({
    ...rawLead(judge.target, { ...specimen, position: -1 }, false),
    cases: 0,
    worse,
  }));
  return {
    census: {
      maxLen,
      harms: HARMS.filter((harm) => all.some(({ harms }) => harms.includes(harm))),
      corpus: corpusRollOf(corpus, ofCorpus),
      sample: rollOf(sample.cases, ofSample),
      scope: rollOf(scope.cases, ofScope),
    },
    regressions: declined ? [declined, ...leads] : leads,
    check: !sample.before || !scope.before ? 'outdated' : isCutShort && !metFatal ? 'cut-short' : 'whole',
  };
}
