import { bsearch as correct } from '../stdlib/sort.js';
import type { Comparator, Env, Ptr, Size } from '../types.js';

/** Takes only -1 for "less", where any negative order means it. */
export function bsearch(env: Env, key: Ptr, base: Ptr, count: Size, size: Size, compare: Comparator): Ptr {
  return correct(env, key, base, count, size, (a, b) => {
    const order = compare(a, b);
    return order === -1 ? -1 : Math.abs(order);
  });
}
