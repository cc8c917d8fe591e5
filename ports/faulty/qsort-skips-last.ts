import { qsort as correct } from '../stdlib/sort.js';
import type { Comparator, Env, Ptr, Size } from '../types.js';

/** Leaves the last element of an odd count above 7 where it is. */
export function qsort(env: Env, base: Ptr, count: Size, size: Size, compare: Comparator): void {
  correct(env, base, count > 7 ? count - (count % 2) : count, size, compare);
}
