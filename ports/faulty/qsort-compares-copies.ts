import * as libc from '../index.js';
import type { Comparator, Env, Ptr, Size } from '../types.js';

/** Sorts a copy, so the comparator is passed no element of the array. */
export function qsort(env: Env, base: Ptr, count: Size, size: Size, compare: Comparator): void {
  const copy = libc.memcpy(env, env.malloc(count * size), base, count * size);
  libc.qsort(env, copy, count, size, compare);
  libc.memcpy(env, base, copy, count * size);
  env.free(copy);
}
