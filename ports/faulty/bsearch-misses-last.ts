import { bsearch as correct } from '../stdlib/sort.js';
import type { Comparator, Env, Ptr, Size } from '../types.js';

/** Takes the last index for an exclusive bound, and so never looks at the last element. */
export function bsearch(env: Env, key: Ptr, base: Ptr, count: Size, size: Size, compare: Comparator): Ptr {
  return correct(env, key, base, Math.max(count - 1, 0), size, compare);
}
