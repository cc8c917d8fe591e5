import { Rng } from '../../base/rng.js';
import type { Case } from '../../case/case.js';
import { storeCase } from '../../case/convert.js';
import type { Judge } from '../../compare/judge.js';
import { Draw } from '../../contract/ingredients/draw.js';
import { Status } from '../../execute/status.js';
import { driveUnit } from '../../generate/batches.js';
import { RandomCases } from '../../generate/random-cases.js';
import { callText } from '../../report/call-text.js';
import { type Deaths, Stop, type Tasks, type UnitOrder, type UnitResult } from '../protocol.js';
import { Sample } from './sample.js';
import type { Session } from './session.js';
import { deathVerdict, Turns } from './turns.js';

/** A stray write that flips a byte undoes itself in an even number of cases, so a unit's first are swept one by one. */
const SWEPT_SINGLY = 24;

/**
 * The hot loop. Memory outside a case's window is swept only between batches; if that finds a stray write, this
 * returns how many cases had run. The unit is then run again with that as `strayBy`, sweeping after every case.
 */
function runCases(
  judge: Judge,
  { name, seed, maxLen, unit }: UnitOrder,
  deaths: Deaths,
  strayBy?: number,
): UnitResult | number {
  const { executor } = judge;
  const { contract } = judge.target;
  const { status, frame } = executor;
  const draw = new Draw(frame, new Rng(), maxLen);
  const source = new RandomCases(contract, draw);
  const sample = new Sample(judge.target);
  const fatalAt = Math.min(unit.count, ...deaths.keys());
  const thorough = strayBy !== undefined;
  // What is already known to fail is reached again, whatever the time.
  const atLeast = Math.max(strayBy ?? 0, deaths.size > 0 ? fatalAt + 1 : 0);
  let cases = 0;
  let clean = true;
  driveUnit(seed, name, unit, draw.rng, (from, to) => {
    let position = from;
    let going = true;
    for (; position < to && going; position++) {
      source.next();
      status[Status.Position] = position;
      const death = position === fatalAt ? deaths.get(position) : undefined;
      const verdict = death ? deathVerdict(judge, storeCase(frame, name), death) : judge.runFrame(thorough);
      if (verdict) sample.add(verdict, position);
      if (position < SWEPT_SINGLY && !executor.sweep()) executor.dirty = true;
      going = !death && (status[Status.Stop] === Stop.No || position + 1 < atLeast);
    }
    cases = position;
    clean = executor.sweep() || thorough;
    return going && clean;
  });
  return clean ? { cases, ...sample.result() } : cases;
}

/** The last `count` cases of the unit, without running them. */
export function lastCases(judge: Judge, { name, seed, maxLen, unit }: UnitOrder, count: number): Case[] {
  const draw = new Draw(judge.executor.frame, new Rng(), maxLen);
  const source = new RandomCases(judge.target.contract, draw);
  const cases: Case[] = [];
  driveUnit(seed, name, unit, draw.rng, (from, to) => {
    for (let position = from; position < to; position++) {
      source.next();
      if (position >= unit.count - count) cases.push(storeCase(draw.frame, name));
    }
    return true;
  });
  return cases;
}

export function runEntries(
  session: Session,
  { name, entries }: Tasks['corpus'][0],
  deaths: Deaths,
): UnitResult {
  const judge = session.judge(name);
  const turns = new Turns(deaths);
  const sample = new Sample(judge.target);
  let cases = 0;
  for (const entry of entries) {
    const verdict = turns.run(judge, entry.subject, { expectation: entry.expectation });
    if (verdict) sample.add(verdict, cases, entry);
    if (deaths.has(cases++) || session.interrupted) break;
  }
  return { cases, ...sample.result() };
}

export function runUnit(session: Session, order: Tasks['unit'][0], deaths: Deaths): Tasks['unit'][1] {
  const judge = session.judge(order.name);
  if (order.lastOnly) {
    const [subject] = lastCases(judge, order, 1);
    const result = runEntries(session, { name: order.name, entries: [{ subject }] }, deaths);
    const suspects = result.suspects.map((suspect) => ({ ...suspect, position: order.unit.count - 1 }));
    return { ...result, suspects, lastCall: callText(judge.target.contract, subject) };
  }
  const quick = runCases(judge, order, deaths);
  return typeof quick === 'number' ? (runCases(judge, order, deaths, quick) as UnitResult) : quick;
}
