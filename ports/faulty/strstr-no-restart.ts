import { strlen } from '../index.js';
import type { Env, Ptr } from '../types.js';

/** Goes on from a mismatch, and so misses a match that starts inside a partial one. */
export function strstr(env: Env, haystack: Ptr, needle: Ptr): Ptr {
  const { mem } = env;
  const length = strlen(env, needle);
  let at = haystack;
  let matched = 0;
  for (; matched < length && mem[at]; at++) {
    if (mem[at] !== mem[needle + matched]) matched = 0;
    if (mem[at] === mem[needle + matched]) matched++;
  }
  return matched === length ? at - length : 0;
}
