// Giving one thing in a case each of several values, and reading the results.
import type { Case } from '../../case/case.js';
import type { Frame } from '../../case/frame.js';
import type { Contract } from '../../contract/contract.js';
import type { Cycle, Feature, Sweep } from './facts.js';

/**
 * Fits a case and runs it: true when it fails as the explained case does, and false when it passes. Undefined is no
 * evidence either way: the call is undefined, or it fails in another way.
 */
export type FailureTest = (subject: Case) => boolean | undefined;

/** The failing case that is being explained. */
export interface Explaining {
  readonly contract: Contract;
  /** Free for any use between two calls of `stillFails`. */
  readonly frame: Frame;
  readonly subject: Case;
  readonly stillFails: FailureTest;
}

/** A feature that can be read off a case, and set. */
export interface Variable {
  readonly feature: Feature;
  /** Those to try first. */
  readonly values: readonly number[];
  get(subject: Case): number;
  /** Undefined when the value is out of range. */
  set(subject: Case, value: number): Case | undefined;
}

export type Swept<Own = Variable> = Own & { readonly sweep: Sweep };

/** Tries each value, and then halves the gaps at both ends of the failing ones, to find where they end. */
export function sweepOf(
  { subject, stillFails }: Explaining,
  { values, set }: Pick<Variable, 'values' | 'set'>,
): Sweep {
  const outcomes = new Map<number, boolean | undefined>();
  const run = (value: number): boolean | undefined => {
    const varied = set(subject, value);
    return outcomes.set(value, varied && stillFails(varied)).get(value);
  };
  const sofar = (): Sweep => {
    const tried = [...outcomes.keys()].sort((a, b) => a - b);
    const having = (outcome: boolean): number[] => tried.filter((value) => outcomes.get(value) === outcome);
    return { tried, failing: having(true), passing: having(false) };
  };
  new Set(values).forEach(run);
  const { tried, failing } = sofar();
  for (const step of failing.length > 0 ? [-1, 1] : []) {
    let inside = failing[step < 0 ? 0 : failing.length - 1];
    let outside = tried[tried.indexOf(inside) + step];
    while (outcomes.get(outside) === false && Number.isSafeInteger(inside + outside)) {
      const middle = Math.floor((inside + outside) / 2);
      if (outcomes.has(middle)) break;
      if (run(middle)) inside = middle;
      else outside = middle;
    }
  }
  return sofar();
}

/** Nothing passed, and that is not for want of evidence. */
export function alwaysFails({ tried, failing, passing }: Sweep): boolean {
  return passing.length === 0 && failing.length > 1 && failing.length >= 0.75 * tried.length;
}

/** Some values failed and some passed. */
export const matters = ({ failing, passing }: Sweep): boolean => failing.length > 0 && passing.length > 0;

const remainder = (value: number, period: number): number => ((value % period) + period) % period;

export const inCycle = ({ period, remainders }: Cycle, value: number): boolean =>
  remainders.includes(remainder(value, period));

/**
 * The shortest cycle in which the outcomes repeat. Addresses are all tried modulo 64, so they always have one. Of other
 * numbers it must be seen three times between the first failing value and the last.
 */
export function cycleOf({ aspect }: Feature, { failing, passing }: Sweep): Cycle | undefined {
  const wraps = aspect === 'address';
  const between = passing.filter((value) => wraps || (value > failing[0] && value < Math.max(...failing)));
  for (let period = 2; period <= (wraps ? 64 : 16) && between.length > 0; period *= 2) {
    const remainders = [...new Set(failing.map((value) => remainder(value, period)))].sort((a, b) => a - b);
    const repeats = [1, 2].every(
      (turn) => failing.includes(failing[0] + turn * period) && between.includes(between[0] + turn * period),
    );
    if ((wraps || repeats) && !between.some((value) => inCycle({ period, remainders }, value)))
      return { period, remainders };
  }
  return undefined;
}
