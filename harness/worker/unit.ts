import { Status } from '../base/status.js';
import { storeCase } from '../case/convert.js';
import type { Verdict } from '../compare/judge.js';
import type { ScopePart } from '../contract/spec.js';
import type { Origin } from '../execute/deferred.js';
import { Spread } from '../execute/spread.js';
import { driveUnit } from '../generate/batches.js';
import { Boundaries } from '../generate/boundaries.js';
import { SCOPE_START, type Unit } from '../generate/units.js';
import type { Figures } from '../report/figures.js';
import { heldToBaseline, needsBaseline } from '../triage/baseline.js';
import { isSkipped, type Version } from '../triage/skip-rules.js';
import { passes } from '../triage/trial.js';
import { Collector, type UnitResult } from './collector.js';
import { type FunctionState, Stop, type UnitOrder } from './protocol.js';
import { lateVerdict, runCase, settle } from './run-case.js';
import { triageSample } from './sample-triage.js';
import { type CaseSource, openSource } from './sources.js';
import { Halt } from './trial.js';
import type { Workspace } from './workspace.js';

/** A stray write that flips a byte undoes itself in an even number of cases, so a unit's first are swept one by one. */
const SWEPT_SINGLY = 24;

/** Added to a case's position while the baseline has it. */
const ON_BASELINE = 2 ** 30;

/** The units from this case on are long. */
const DEEP_FROM = 8192;

export interface UnitTask extends UnitOrder {
  readonly state: FunctionState;
  /** So many of its cases are run, whatever the time, so that one which is known to fail is reached again. */
  readonly atLeast?: number;
}

interface Pass {
  readonly cases: number;
  readonly undefinedCalls: number;
  /** No write was found outside the cases' windows. */
  readonly clean: boolean;
  readonly failed: boolean;
  readonly boundaries: Boundaries;
  readonly spread: Spread;
  /** The positions of the cases that did not plainly pass, among those that left work for later. */
  readonly judged: ReadonlySet<number>;
}

/**
 * The hot loop. Unless it is `thorough`, memory outside a case's window is swept only between batches, and the pass
 * ends if that finds a stray write. Until the worker has triaged the function's fixed sample, the first failing case ends the pass too, with `failed`.
 */
function runCases(
  workspace: Workspace,
  { judge, guide, rng, next }: CaseSource,
  { name, seed, unit, state, atLeast = 0 }: UnitTask,
  collector: Collector,
  thorough: boolean,
): Pass {
  const { executor, deaths } = workspace;
  const { status, frame } = executor;
  const boundaries = new Boundaries(judge.target.contract);
  const spread = new Spread(workspace.executor.plan, judge.target.contract.returns);
  const baseline = state.hasBaseline ? workspace.judge(name, 'baseline') : undefined;
  const countsMended = baseline !== undefined && unit.kind === 'scope';
  const mayHang = deaths.size > 0 || state.skipRules.length > 0;
  const judged = new Set<number>();
  let [cases, undefinedCalls, clean, failed] = [0, 0, true, false];

  const mayRun = (version: Version, position: number): boolean => {
    const death = deaths.get(version === 'port' ? position : position + ON_BASELINE);
    if (death) throw new Halt({ subject: storeCase(frame, name), position }, version, death);
    return (
      state.skipRules.length === 0 ||
      !isSkipped(judge.target.contract, storeCase(frame, name), state.skipRules, version)
    );
  };
  const collect = (verdict: Verdict | undefined, position: number, novel: boolean): void => {
    let earlier: Verdict | undefined;
    if (baseline && (needsBaseline(verdict) || (countsMended && verdict?.declined === undefined))) {
      if (!mayHang || mayRun('baseline', position)) {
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
    collector.add({ verdict: held, baseline: earlier }, position, novel);
  };

  driveUnit(seed, name, unit, rng, (from, to) => {
    let position = from;
    let going = true;
    for (; position < to && going; position++) {
      if (next() === false) undefinedCalls++;
      else if (mayHang && !mayRun('port', position)) collector.passOver(position);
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
): Promise<void> {
  for (const origin of hasBaseline ? late.slice(0, MAX_LATE) : late) {
    const { subject, position } = origin;
    const name = subject.function;
    const baseline = hasBaseline
      ? await runCase(workspace, workspace.judge(name, 'baseline'), subject, {
          version: 'baseline',
          waits: true,
        })
      : undefined;
    collector.waits = true;
    collector.add({ verdict: lateVerdict(workspace.judge(name), origin), baseline }, position);
  }
}

/** How many of a unit's cases lie in each part of the scope, and how many of those were left out. */
function scopeCounts(
  parts: readonly ScopePart[],
  { start }: Unit,
  cases: number,
  leftOut: readonly number[],
): Figures['scope'] {
  let from = start - SCOPE_START;
  return parts.map(({ size }) => {
    const inside = Math.max(0, Math.min(size, from + cases) - Math.max(0, from));
    const own = leftOut.filter((position) => from + position >= 0 && from + position < size);
    from -= size;
    return { cases: inside, leftOut: own.length };
  });
}

export async function runUnit(workspace: Workspace, task: UnitTask): Promise<UnitResult> {
  const { state, unit, name, maxLen } = task;
  const depth = unit.kind !== 'scope' && unit.start >= DEEP_FROM ? 'deep' : 'quick';
  const budget = { shapes: 400 + unit.count / 16, hidden: depth === 'deep' ? 1000 + unit.count / 16 : 0 };
  const fatal = [...workspace.deaths.keys()].map((position) =>
    position < 0 ? 0 : (position % ON_BASELINE) + 1,
  );
  for (let atLeast = Math.max(task.atLeast ?? 0, ...fatal), thorough = false; ;) {
    const source = await openSource(workspace, task);
    const collector = new Collector(workspace, state, depth);
    const started = performance.now();
    const pass = withoutStacks(() => runCases(workspace, source, { ...task, atLeast }, collector, thorough));
    const { cases } = pass;
    const ms = performance.now() - started;
    const late = workspace.deferred.pending ? await settle(workspace, !pass.failed) : [];
    workspace.executor.sweep();
    if (pass.failed) await triageSample(workspace, state, depth);
    if ((pass.failed || !pass.clean) && !workspace.interrupted) {
      atLeast = Math.max(atLeast, cases);
      thorough ||= !pass.clean;
      continue;
    }
    const ours = late.filter(
      ({ subject, position }) =>
        subject.function === name && position >= 0 && position < cases && !pass.judged.has(position),
    );
    await collectLate(workspace, state, ours, collector);
    const { guide } = source;
    const counts = {
      boundaries: pass.boundaries.counts(),
      results: pass.spread.results(),
      ...(unit.kind === 'scope'
        ? { scope: scopeCounts(workspace.scope(name, maxLen), unit, cases, collector.leftOut) }
        : { cases, guidedCases: guide ? cases : 0 }),
    };
    const [coverage, novel] = [guide?.coverage(), task.keepsNovel ? guide?.cases.kept : undefined];
    const result = await collector.result(cases - pass.undefinedCalls, budget, 'scope');
    const isOutside = coverage?.every(({ entered }) => entered === false);
    const outside = isOutside ? 'its code is built in, or lies in too large a package' : undefined;
    const unguided = source.unguided ?? outside;
    return {
      ...result,
      counts: { ...result.counts, ...counts },
      reached: { cases, ms },
      coverage,
      novel,
      unguided,
    };
  }
}
