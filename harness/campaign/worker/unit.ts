import { UsageError } from '../../base/errors.js';
import type { Case } from '../../case/case.js';
import { storeCase } from '../../case/convert.js';
import { Boundaries } from '../../contract/boundaries.js';
import { Status } from '../../execute/status.js';
import { driveUnit } from '../../generate/batches.js';
import { callText } from '../../report/call-text.js';
import { type Deaths, Stop, type Tasks, type UnitOrder, type UnitResult } from '../protocol.js';
import { Sample } from './sample.js';
import type { Workspace } from './workspace.js';
import { openSource, type Source } from './sources.js';
import { deathVerdict, Turns } from './turns.js';

/** A stray write that flips a byte undoes itself in an even number of cases, so a unit's first are swept one by one. */
const SWEPT_SINGLY = 24;

/** The turn in which a replay runs the cases that lead up to its own. */
const STEERING = -1;

/**
 * The hot loop. Memory outside a case's window is swept only between batches; if that finds a stray write, this
 * returns how many cases had run. The unit is then run again with that as `strayBy`, sweeping after every case.
 */
function runCases(
  source: Source,
  { name, seed, unit, harvest }: UnitOrder,
  deaths: Deaths,
  strayBy?: number,
): UnitResult | number {
  const { judge, guide } = source;
  const { executor } = judge;
  const { status, frame } = executor;
  const sample = new Sample(judge.target);
  const boundaries = new Boundaries(judge.target.contract);
  const fatalAt = Math.min(unit.count, ...deaths.keys());
  const thorough = strayBy !== undefined;
  // What is already known to fail is reached again, whatever the time.
  const atLeast = Math.max(strayBy ?? 0, deaths.size > 0 ? fatalAt + 1 : 0);
  let cases = 0;
  let passedOver = 0;
  let clean = true;
  driveUnit(seed, name, unit, source.rng, (from, to) => {
    let position = from;
    let going = true;
    for (; position < to && going; position++) {
      if (source.next() === false) {
        passedOver++;
        continue;
      }
      boundaries.add(frame);
      status[Status.Position] = position;
      const death = position === fatalAt ? deaths.get(position) : undefined;
      const verdict = death ? deathVerdict(judge, storeCase(frame, name), death) : judge.runFrame(thorough);
      const novel = guide !== undefined && !death && guide.observe(verdict);
      if (verdict) sample.add(verdict, position, { novel });
      // Observing may have run the case again, and made its stray write again.
      if (thorough && guide) executor.sweep();
      if (position < SWEPT_SINGLY && !executor.sweep()) executor.dirty = true;
      going = !death && (status[Status.Stop] === Stop.No || position + 1 < atLeast);
    }
    cases = position;
    clean = executor.sweep() || thorough;
    return going && clean;
  });
  return clean
    ? {
        cases,
        ran: cases - passedOver,
        ...sample.result(),
        boundaries: boundaries.counts(),
        coverage: guide?.coverage,
        harvest: harvest ? guide?.cases.kept : undefined,
      }
    : cases;
}

/** The last `count` cases of the unit. Only those that steer a guided unit towards them are run. */
export function lastCases(source: Source, { name, seed, unit }: UnitOrder, count: number): Case[] {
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

export function runEntries(
  workspace: Workspace,
  { name, entries }: Tasks['corpus'][0],
  deaths: Deaths,
): UnitResult {
  const judge = workspace.judge(name);
  const turns = new Turns(deaths);
  const sample = new Sample(judge.target);
  let cases = 0;
  for (const entry of entries) {
    const verdict = turns.run(judge, entry.subject, { expectation: entry.expectation });
    if (verdict) sample.add(verdict, cases, { expectation: entry.expectation, novel: true });
    if (deaths.has(cases++) || workspace.interrupted) break;
  }
  return { cases, ran: cases, ...sample.result() };
}

export async function runUnit(
  workspace: Workspace,
  order: Tasks['unit'][0],
  deaths: Deaths,
): Promise<Tasks['unit'][1]> {
  const feedback = order.unit.kind === 'guided' ? await workspace.instrumented() : undefined;
  const open = (): Source =>
    openSource(workspace, order, typeof feedback === 'string' ? undefined : feedback);
  if (order.lastOnly) {
    workspace.executor.status[Status.Position] = STEERING;
    if (deaths.has(STEERING))
      throw new UsageError('The port hangs or crashes before the run can reach that case.');
    const entries = lastCases(open(), order, 1).map((subject) => ({ subject }));
    if (entries.length === 0) throw new UsageError(`${order.name} has no case of that index.`);
    const result = runEntries(workspace, { name: order.name, entries }, deaths);
    const suspects = result.suspects.map((suspect) => ({ ...suspect, position: order.unit.count - 1 }));
    return {
      ...result,
      suspects,
      lastCall: callText(workspace.judge(order.name).target.contract, entries[0].subject),
    };
  }
  // A port that throws would spend most of its time on stack traces that nobody reads.
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 0;
  const quick = runCases(open(), order, deaths);
  Error.stackTraceLimit = stackTraceLimit;
  const result = typeof quick === 'number' ? (runCases(open(), order, deaths, quick) as UnitResult) : quick;
  return { ...result, unguided: typeof feedback === 'string' ? feedback : undefined };
}
