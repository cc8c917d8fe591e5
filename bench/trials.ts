import { median } from './statistics.js';

/** What a fuzzer spent to find a fault on one seed. */
export interface Effort {
  readonly cases: number;
  readonly seconds: number;
}

export const MISSED: Effort = { cases: Infinity, seconds: Infinity };

export function isFound({ cases }: Effort): boolean {
  return cases !== Infinity;
}

/** A miss counts as more than any find, so the median is a miss unless most seeds found the fault. */
export function medianEffort(trials: readonly Effort[]): Effort {
  return {
    cases: median(trials.map(({ cases }) => cases)),
    seconds: median(trials.map(({ seconds }) => seconds)),
  };
}
