import { UsageError } from '../base/errors.js';
import { Status } from '../base/status.js';
import type { Case } from '../case/case.js';
import { storeCase } from '../case/convert.js';
import type { Verdict } from '../compare/judge.js';
import type { Origin } from '../execute/deferred.js';
import { Spread } from '../execute/spread.js';
import { driveUnit } from '../generate/batches.js';
import { Boundaries } from '../generate/boundaries.js';
import { callText } from '../report/call-text.js';
import { heldToBaseline, needsBaseline } from '../triage/baseline.js';
import type { Version } from '../triage/skip-rules.js';
import { passes } from '../triage/trial.js';
import { Collector } from './collector.js';
import {
  type Deaths,
  type FunctionState,
  Stop,
  type Tasks,
  type UnitOrder,
  type UnitResult,
} from './protocol.js';
import { CaseRunner, isLate, lateVerdict, positionOf, settle } from './run-case.js';
import { triageSample } from './sample-triage.js';
import { type CaseSource, openSource } from './sources.js';
import { Halt } from './trial.js';
import type { Workspace } from './workspace.js';

/** A stray write that flips a byte undoes itself in an even number of cases, so a unit's first are swept one by one. */
const SWEPT_SINGLY = 24;

/** Added to a case's position while the baseline has it. */
const ON_BASELINE = 2 ** 30;

/** The position of all the cases that a replay runs on the way to its own. */
const STEERING = ON_BASELINE - 1;

const CORPUS_BUDGET = { shapes: 10_000, probes: 0 };
/** The units from this case on are long. */
const DEEP_FROM = 8192;

/** What an earlier pass over a unit has shown to be needed. */
interface Needs {
  /** What is already known to fail is reached again, whatever the time. */
  readonly atLeast: number;
  /** Sweep after every case. */
  readonly thorough: boolean;
}

interface Pass {
  readonly cases: number;
  readonly undefinedCalls: number;
  /** No write was found outside the cases' windows. */
  readonly clean: boolean;
  readonly boundaries: Boundaries;
  readonly spread: Spread;
  /** The positions of the cases that did not plainly pass, among those that left work for later. */
  readonly judged: ReadonlySet<number>;
}

/**
 * The hot loop. Memory outside a case's window is swept only between batches, and the pass ends if that finds a stray
 * write. Until the worker has triaged the function's fixed sample, the first failing case ends the pass too, with `failed`.
 */
function runCases(
  workspace: Workspace,
  { judge, guide, rng, next }: CaseSource,
  { name, seed, unit, state }: Tasks['unit'][0],
  deaths: Deaths,
  collector: Collector,
  { atLeast, thorough }: Needs,
): Pass & { readonly failed: boolean } {
  const { executor } = judge;
  const { status, frame } = executor;
  const boundaries = new Boundaries(judge.target.contract);
  const spread = new Spread(workspace.addon, judge.target.contract);
  const baseline = state.hasBaseline ? workspace.judge(name, 'baseline') : undefined;
  const countsMended = baseline !== undefined && unit.kind === 'scope';
  const wary = deaths.size > 0 || state.skipRules.length > 0;
  const judged = new Set<number>();
  let [cases, undefinedCalls, clean, failed] = [0, 0, true, false];

  const mayRun = (version: Version, position: number): boolean => {
    const death = deaths.get(version === 'port' ? position : position + ON_BASELINE);
    if (death) throw new Halt({ subject: storeCase(frame, name) }, version, death, position);
    return state.skipRules.length === 0 || !collector.avoids(storeCase(frame, name), version);
  };
  const collect = (verdict: Verdict | undefined, position: number, novel: boolean): void => {
    let earlier: Verdict | undefined;
    if (baseline && (needsBaseline(verdict) || (countsMended && verdict?.declined === undefined))) {
      if (!wary || mayRun('baseline', position)) {
        status[Status.Position] = position + ON_BASELINE;
        // A write of the baseline's, far from the case, must not be taken for the port's.
        if (!executor.sweep()) clean = thorough;
        earlier = baseline.runFrame(true);
        if (!needsBaseline(verdict) && earlier?.divergence) collector.mended++;
      } else if (verdict?.divergence) return collector.passOver(position);
    }
    if (!verdict) return;
    const held = heldToBaseline(verdict, earlier);
    failed = held.divergence !== undefined && !collector.knowsCauses;
    if (workspace.deferred.pending && !passes(held)) judged.add(position);
    collector.add(held, { position, novel, baseline: earlier });
  };

  driveUnit(seed, name, unit, rng, (from, to) => {
    let position = from;
    let going = true;
    for (; position < to && going; position++) {
      if (next() === false) undefinedCalls++;
      else if (wary && !mayRun('port', position)) collector.passOver(position);
      else {
        boundaries.add(frame);
        status[Status.Position] = position;
        const verdict = judge.runFrame(thorough);
        if (!verdict) spread.addLatest(frame);
        else if (verdict.declined === undefined) spread.add(verdict.subject, verdict.expected);
        else boundaries.takeBack();
        const novel = guide !== undefined && guide.observe(verdict);
        // Observing may have run the case again, and made its stray write again.
        if (thorough && guide) executor.sweep();
        if (verdict || countsMended) collect(verdict, position, novel);
        if (position < SWEPT_SINGLY && !executor.sweep()) executor.dirty = true;
      }
      going =
        !failed && (status[Status.Stop] === Stop.No || (position + 1 < atLeast && !workspace.interrupted));
    }
    cases = position;
    clean = (executor.sweep() && clean) || thorough;
    return going && clean;
  });
  return { cases, undefinedCalls, clean, failed, boundaries, spread, judged };
}

/** A port that throws would spend most of its time on stack traces that nobody reads. */
function withoutStacks<Result>(run: () => Result): Result {
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 0;
  try {
    return run();
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
  }
}

/** Each such case costs a wait on the baseline. */
const MAX_LATE = 16;

/** Adds the cases that passed, and whose deferred work then threw. */
async function collectLate(
  workspace: Workspace,
  { hasBaseline }: FunctionState,
  late: readonly Origin[],
  collector: Collector,
  deaths: Deaths,
): Promise<void> {
  const caseRunner = new CaseRunner(workspace, deaths);
  for (const origin of hasBaseline ? late.slice(0, MAX_LATE) : late) {
    const { subject, position } = origin;
    const name = subject.function;
    const baseline = hasBaseline
      ? await caseRunner.run(workspace.judge(name, 'baseline'), subject, { version: 'baseline', waits: true })
      : undefined;
    collector.waits = true;
    collector.add(lateVerdict(workspace.judge(name), origin), { position, baseline });
  }
}

export async function runUnit(
  workspace: Workspace,
  order: Tasks['unit'][0],
  deaths: Deaths,
): Promise<UnitResult> {
  const { state, unit, name } = order;
  const feedback = unit.kind === 'guided' ? await workspace.instrumented() : undefined;
  const depth = unit.kind !== 'scope' && unit.start >= DEEP_FROM ? 'deep' : 'quick';
  const budget = { shapes: 400 + unit.count / 16, probes: depth === 'deep' ? 1000 + unit.count / 16 : 0 };
  const fatalAt = Math.max(
    -1,
    ...[...deaths.keys()].map((position) => (position < 0 ? -1 : position % ON_BASELINE)),
  );
  for (let needs = { atLeast: Math.max(order.atLeast ?? 0, fatalAt + 1), thorough: false }; ;) {
    const source = await openSource(workspace, order, typeof feedback === 'string' ? undefined : feedback);
    const collector = new Collector(workspace, state, depth);
    const started = performance.now();
    const pass = withoutStacks(() => runCases(workspace, source, order, deaths, collector, needs));
    const ms = performance.now() - started;
    const late = workspace.deferred.pending ? await settle(workspace, !pass.failed) : [];
    workspace.executor.sweep();
    if (pass.failed) await triageSample(workspace, state, depth, deaths);
    if ((pass.failed || !pass.clean) && !workspace.interrupted) {
      needs = { atLeast: Math.max(needs.atLeast, pass.cases), thorough: needs.thorough || !pass.clean };
      continue;
    }
    const ours = late.filter(
      ({ subject, position }) =>
        subject.function === name && position >= 0 && position < pass.cases && !pass.judged.has(position),
    );
    await collectLate(workspace, state, ours, collector, deaths);
    const { guide } = source;
    return {
      cases: pass.cases,
      ms,
      ran: pass.cases - pass.undefinedCalls - collector.passedOver,
      leftOut: unit.kind === 'scope' ? collector.leftOut : undefined,
      boundaries: pass.boundaries.counts(),
      results: pass.spread.results(),
      coverage: guide?.coverage,
      harvest: order.harvest ? guide?.cases.kept : undefined,
      unguided: typeof feedback === 'string' ? feedback : undefined,
      ...(await collector.result(deaths, budget)),
    };
  }
}

export async function runEntries(
  workspace: Workspace,
  { state, entries }: Tasks['corpus'][0],
  deaths: Deaths,
): Promise<UnitResult> {
  const { name } = state;
  const caseRunner = new CaseRunner(workspace, deaths);
  const collector = new Collector(workspace, state, 'quick');
  let cases = 0;
  for (const entry of entries) {
    const { subject, expectation } = entry;
    if (workspace.interrupted) break;
    const position = cases++;
    const run = (version: Version): Promise<Verdict | undefined> | undefined => {
      const death = deaths.get(positionOf(subject, { version }));
      if (death) throw new Halt(entry, version, death, position);
      return collector.avoids(subject, version)
        ? undefined
        : caseRunner.run(workspace.judge(name, version), subject, { expectation, version, waits: true });
    };
    const own = await run('port');
    const baseline = own && state.hasBaseline ? await run('baseline') : undefined;
    if (!own || (own.divergence && state.hasBaseline && !baseline)) {
      collector.passOver(position);
      continue;
    }
    const verdict = heldToBaseline(own, baseline);
    if (passes(verdict) && baseline?.divergence) collector.mended++;
    collector.waits ||= isLate(verdict);
    collector.add(verdict, { position, expectation, baseline, novel: true });
    if (verdict.divergence && !collector.knowsCauses) {
      await triageSample(workspace, state, 'quick', deaths);
      if (!workspace.interrupted) return runEntries(workspace, { state, entries }, deaths);
    }
  }
  return { cases, ran: cases - collector.passedOver, ...(await collector.result(deaths, CORPUS_BUDGET)) };
}

/** The last `count` cases of the unit. Only those that steer a guided unit towards them are run. */
export function lastCases(source: CaseSource, { name, seed, unit }: UnitOrder, count: number): Case[] {
  const { judge, guide } = source;
  const cases: Case[] = [];
  driveUnit(seed, name, unit, source.rng, (from, to) => {
    for (let position = from; position < to; position++) {
      if (source.next() === false) continue;
      if (position >= unit.count - count) cases.push(storeCase(judge.executor.frame, name));
      if (position < unit.count - 1) guide?.observe(judge.runFrame(false));
    }
    return true;
  });
  judge.executor.sweep();
  return cases;
}

export async function generateCase(
  workspace: Workspace,
  order: UnitOrder,
  deaths: Deaths,
): Promise<Tasks['generate'][1]> {
  const feedback = order.unit.kind === 'guided' ? await workspace.instrumented() : undefined;
  workspace.executor.status[Status.Position] = STEERING;
  if (deaths.has(STEERING))
    throw new UsageError('The port hangs or crashes before the run can reach that case.');
  const source = await openSource(workspace, order, typeof feedback === 'string' ? undefined : feedback);
  const [subject] = lastCases(source, order, 1);
  if (!subject) throw new UsageError(`${order.name} has no case of that index.`);
  return { subject, call: callText(source.judge.target.contract, subject) };
}
