// Makes a unit's cases again from its seed, without judging them.
import { UsageError } from '../base/errors.js';
import { Status } from '../base/status.js';
import type { Case } from '../case/case.js';
import { storeCase } from '../case/convert.js';
import { driveUnit } from '../generate/batches.js';
import { callText } from '../report/call-text.js';
import type { UnitOrder } from './protocol.js';
import { type CaseSource, openSource } from './sources.js';
import type { Workspace } from './workspace.js';

/** The position of all the cases that run on the way to the wanted one. No unit is so long. */
const STEERING = 2 ** 30 - 1;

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

/** The last case of the unit, and its call as text. */
export async function generateCase(
  workspace: Workspace,
  order: UnitOrder,
): Promise<{ subject: Case; call: string }> {
  const source = await openSource(workspace, order);
  workspace.executor.status[Status.Position] = STEERING;
  if (workspace.deaths.has(STEERING))
    throw new UsageError('The port hangs or crashes before the run can reach that case.');
  const [subject] = lastCases(source, order, 1);
  if (!subject) throw new UsageError(`${order.name} has no case of that index.`);
  return { subject, call: callText(source.judge.target.contract, subject) };
}
