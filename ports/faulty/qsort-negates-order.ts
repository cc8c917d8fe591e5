import { qsort as correct } from '../stdlib/sort.js';
import type { Comparator, Env, Ptr, Size } from '../types.js';

/** Swaps the operands and negates the order in 32 bits, which leaves `INT_MIN` negative. */
export function qsort(env: Env, base: Ptr, count: Size, size: Size, compare: Comparator): void {
  correct(env, base, count, size, (a, b) => -compare(b, a) | 0);
}
