import * as libc from '../index.js';
import type { Comparator, Env, Ptr, Size } from '../types.js';

/** Passes the key second, and negates the order. */
export function bsearch(env: Env, key: Ptr, base: Ptr, count: Size, size: Size, compare: Comparator): Ptr {
  return libc.bsearch(env, key, base, count, size, (a, b) => -Math.sign(compare(b, a)));
}
