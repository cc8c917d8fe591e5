import type { Case } from '../../case/case.js';
import { challenges, type Space, type Variation } from './challenge.js';
import type { Axis, Condition } from './conditions.js';
import type { FailureTest } from './sweep.js';

export interface Necessary extends Condition {
  /** Every variation that it rules out was seen to pass. */
  readonly certain: boolean;
}

function* along(subject: Case, axes: readonly Axis[]): Generator<Variation> {
  for (const { quantity, tried, failing, passing } of axes) {
    for (const value of tried) {
      const varied = quantity.with(subject, value);
      const fails = failing.includes(value) || (passing.includes(value) ? false : undefined);
      if (varied) yield { subject: varied, fails };
    }
  }
}

/** The guesses that no failing variation contradicts, without those that follow from the others. */
export function necessaryOf(
  space: Space,
  subject: Case,
  axes: readonly Axis[],
  guesses: readonly Condition[],
  stillFails: FailureTest,
): Necessary[] {
  const standing = new Set(guesses);
  const doubtful = new Set<Condition>();
  const breaches: Condition[][] = [];
  const weigh = ({ subject: varied, fails }: Variation): void => {
    const broken = [...standing].filter((condition) => !condition.holds(varied));
    if (fails) for (const condition of broken) standing.delete(condition);
    else breaches.push(broken);
    if (fails === undefined) for (const condition of broken) doubtful.add(condition);
  };
  for (const variation of along(subject, axes)) weigh(variation);
  for (const variation of challenges(space, subject, stillFails)) {
    if (standing.size === 0) break;
    weigh(variation);
  }

  // A condition says something of its own if some variation breaks it and no other.
  for (const condition of [...standing].sort((a, b) => a.rank - b.rank).reverse()) {
    const others = (other: Condition): boolean => other !== condition && standing.has(other);
    if (!breaches.some((broken) => broken.includes(condition) && !broken.some(others)))
      standing.delete(condition);
  }
  return [...standing].map((condition) => ({ ...condition, certain: !doubtful.has(condition) }));
}
