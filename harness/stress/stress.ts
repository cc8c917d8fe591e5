// The conditions as one: giving them to generated cases, and bringing about those that a case has.
import { CONDITION_NAMES, type ConditionName, type Conditions } from '../case/conditions.js';
import { whyUndefined } from '../contract/check.js';
import type { Contract } from '../contract/contract.js';
import { fit, roomFor } from '../contract/fit.js';
import type { Draw } from '../contract/ingredients/draw.js';
import { type Target, wrapPorts } from '../execute/executor.js';
import { conditionSupportOf, decline } from '../execute/port.js';
import { writeRandomCase } from '../generate/random-case.js';
import type { Unit } from '../generate/units.js';
import type { Condition, Context } from './condition.js';
import { errno } from './errno.js';
import { growth } from './growth.js';
import { high } from './high.js';
import { leaks } from './leaks.js';
import { nan } from './nan.js';
import { oom } from './oom.js';

/** A later one wraps those before it, so all but the first see ordinary addresses. */
export const CONDITIONS = { high, nan, errno, oom, leaks, growth } satisfies Record<ConditionName, Condition>;

const IN_ORDER = Object.entries(CONDITIONS) as [ConditionName, Condition][];

export const conditionsIn = (conditions: Conditions): Condition[] =>
  IN_ORDER.flatMap(([name, own]) => (conditions[name] ? own : []));

/** A small number for each set of conditions, whatever their values. */
export function keyOf(conditions: Conditions): number {
  let key = 0;
  for (let i = 0; i < CONDITION_NAMES.length; i++) if (conditions[CONDITION_NAMES[i]]) key |= 1 << i;
  return key;
}

/** The target that brings about the conditions of the frame's case. */
export function underConditions(context: Context, given: Target): Target {
  const support = conditionSupportOf(given.port);
  return IN_ORDER.reduce((target, [name, condition]) => {
    const own = support[name];
    if (!context.executor.frame.conditions?.[name] || own === true) return target;
    const oracle = condition.oracle?.(target.oracle, context) ?? target.oracle;
    const declining = (): never => decline(`a case with the condition ${name}: ${own}`);
    return wrapPorts({ ...target, oracle }, (port) =>
      own ? declining : (condition.port?.(port, context) ?? port),
    );
  }, given);
}

/** Gives the frame's case its conditions. True when it has changed the case. */
export function stressing(
  names: readonly ConditionName[],
  contract: Contract,
  draw: Draw,
  unit: Unit,
): () => boolean {
  const { frame } = draw;
  // A case of the scope is known by its index alone.
  const drawn = names.filter((name) => unit.kind !== 'scope' || CONDITIONS[name].always);
  const early = unit.start < 2 ** 16;
  return () => {
    let changed = false;
    let conditions: Partial<Record<ConditionName, number>> | undefined;
    for (const name of drawn) {
      const value = CONDITIONS[name].draw(draw, contract, early);
      if (value === 0) continue;
      const { changes } = CONDITIONS[name];
      (conditions = (changes !== 'all' && conditions) || {})[name] = value;
      changed ||= changes !== undefined;
    }
    frame.conditions = conditions;
    if (!changed) return false;
    if (
      !fit(contract, frame, roomFor(draw.maxLen, contract.unit), false) ||
      whyUndefined(contract, frame) !== undefined
    )
      writeRandomCase(contract, draw);
    return true;
  };
}
