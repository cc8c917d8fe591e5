import { strchr, strlen } from '../index.js';
import type { Env, Ptr } from '../types.js';

/** Finds the first member of the set that occurs, not the earliest place where any does. */
export function strpbrk(env: Env, s: Ptr, accept: Ptr): Ptr {
  const { mem } = env;
  for (const byte of new Set(mem.subarray(accept, accept + strlen(env, accept)))) {
    const found = strchr(env, s, byte);
    if (found !== 0) return found;
  }
  return 0;
}
