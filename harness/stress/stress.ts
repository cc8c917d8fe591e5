// The conditions as one: giving them to generated cases, and bringing about those that a case has.
import { CONDITION_NAMES, type ConditionName, type Conditions } from '../case/conditions.js';
import { whyUndefined } from '../contract/check.js';
import type { Contract } from '../contract/contract.js';
import { fit, roomFor } from '../contract/fit.js';
import type { Draw } from '../contract/ingredients/draw.js';
import type { Executor, Target } from '../execute/executor.js';
import { conditionSupportOf, decline, type PortFunction } from '../execute/port.js';
import { writeRandomCase } from '../generate/random-case.js';
import type { Unit } from '../generate/units.js';
import type { Condition } from './condition.js';
import { errno } from './errno.js';
import { growth } from './growth.js';
import { high } from './high.js';
import { leaks } from './leaks.js';
import { nan } from './nan.js';
import { oom } from './oom.js';

/** A later one wraps those before it, so all but the first see ordinary addresses. */
export const CONDITIONS: Readonly<Record<ConditionName, Condition>> = {
  high,
  nan,
  errno,
  oom,
  leaks,
  growth,
};

const IN_ORDER = Object.entries(CONDITIONS) as [ConditionName, Condition][];

export const conditionsIn = (conditions: Conditions | undefined): Condition[] =>
  IN_ORDER.flatMap(([name, own]) => (conditions?.[name] ? own : []));

/** Runs cases under their conditions. */
export class Stressor {
  /** By the set of conditions. */
  private readonly targets: (Target | undefined)[] = [];

  constructor(
    private readonly executor: Executor,
    private readonly target: Target,
  ) {}

  /** For the frame's case. */
  get current(): Target {
    const { conditions } = this.executor.frame;
    if (conditions === undefined) return this.target;
    let key = 0;
    for (let i = 0; i < CONDITION_NAMES.length; i++) if (conditions[CONDITION_NAMES[i]]) key |= 1 << i;
    return (this.targets[key] ??= this.under(conditions, this.target));
  }

  under(conditions: Conditions | undefined, given: Target): Target {
    const context = { executor: this.executor, contract: given.contract };
    const support = conditionSupportOf(given.port);
    return IN_ORDER.reduce((target, [name, condition]) => {
      const own = support[name];
      if (!conditions?.[name] || own === true) return target;
      const wrap = (port: PortFunction): PortFunction =>
        own
          ? () => decline(`a case with the condition ${name}: ${own}`)
          : (condition.port?.(port, context) ?? port);
      return {
        ...target,
        oracle: condition.oracle?.(target.oracle, context) ?? target.oracle,
        port: wrap(target.port),
        anyPort: target.anyPort && wrap(target.anyPort),
      };
    }, given);
  }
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
