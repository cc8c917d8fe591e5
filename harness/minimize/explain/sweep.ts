import type { Case } from '../../case/case.js';

/**
 * Fits a case and runs it: true when it fails as the explained case does, and false when it passes. Undefined is no
 * evidence either way: the call is undefined, or it fails in another way.
 */
export type FailureTest = (subject: Case) => boolean | undefined;

/** The values that one thing was given, by what came of them. Each list ascends. */
export interface Sweep {
  readonly tried: readonly number[];
  readonly failing: readonly number[];
  readonly passing: readonly number[];
}

export type Outcomes = Map<number, boolean | undefined>;

export function outcomesOf(
  values: readonly number[],
  fails: (value: number) => boolean | undefined,
): Outcomes {
  return new Map([...new Set(values)].map((value) => [value, fails(value)]));
}

export function sweepOf(outcomes: Outcomes): Sweep {
  const tried = [...outcomes.keys()].sort((a, b) => a - b);
  return {
    tried,
    failing: tried.filter((value) => outcomes.get(value) === true),
    passing: tried.filter((value) => outcomes.get(value) === false),
  };
}

/** Like `outcomesOf`, and then halves the gaps at both ends of the failing values, to find where they end. */
export function sweepToEdges(
  values: readonly number[],
  fails: (value: number) => boolean | undefined,
): Sweep {
  const outcomes = outcomesOf(values, fails);
  const { tried, failing } = sweepOf(outcomes);
  for (const step of failing.length > 0 ? [-1, 1] : []) {
    let inside = failing[step < 0 ? 0 : failing.length - 1];
    let outside = tried[tried.indexOf(inside) + step];
    while (outcomes.get(outside) === false && Number.isSafeInteger(inside + outside)) {
      const middle = Math.floor((inside + outside) / 2);
      if (outcomes.has(middle)) break;
      outcomes.set(middle, fails(middle));
      if (outcomes.get(middle)) inside = middle;
      else outside = middle;
    }
  }
  return sweepOf(outcomes);
}

/** Nothing passed, and that is not for want of evidence. */
export function alwaysFails({ tried, failing, passing }: Sweep): boolean {
  return passing.length === 0 && failing.length > 1 && failing.length >= 0.75 * tried.length;
}

/** Both outcomes were seen. */
export function matters({ failing, passing }: Sweep): boolean {
  return failing.length > 0 && passing.length > 0;
}

/** Whether nothing that was tried lies between the failing values. */
export function isUnbroken({ tried, failing }: Sweep): boolean {
  return tried.indexOf(failing[failing.length - 1]) - tried.indexOf(failing[0]) === failing.length - 1;
}

export interface Cycle {
  readonly period: number;
  /** The remainders that fail. */
  readonly residues: readonly number[];
}

/**
 * The shortest cycle in which the outcomes repeat. It must be seen three times between the first failing value and
 * the last, unless the values themselves wrap at a `modulus`.
 */
export function cycleOf({ failing, passing }: Sweep, modulus?: number): Cycle | undefined {
  const between = passing.filter((value) => modulus || (value > failing[0] && value < Math.max(...failing)));
  for (let period = 2; period <= (modulus ?? 16) && between.length > 0; period *= 2) {
    const residues = [...new Set(failing.map((value) => residue(value, period)))].sort((a, b) => a - b);
    const repeats = [1, 2].every(
      (turn) => failing.includes(failing[0] + turn * period) && between.includes(between[0] + turn * period),
    );
    if ((modulus || repeats) && !between.some((value) => inCycle({ period, residues }, value)))
      return { period, residues };
  }
  return undefined;
}

export function inCycle({ period, residues }: Cycle, value: number): boolean {
  return residues.includes(residue(value, period));
}

function residue(value: number, period: number): number {
  return ((value % period) + period) % period;
}
