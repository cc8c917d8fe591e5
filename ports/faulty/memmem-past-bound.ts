import { memcmp } from '../index.js';
import type { Env, Ptr, Size } from '../types.js';

/** Accepts a match that starts inside the haystack and ends beyond it. */
export function memmem(env: Env, haystack: Ptr, haystackLength: Size, needle: Ptr, needleLength: Size): Ptr {
  if (needleLength === 0) return haystack;
  for (let i = 0; i < haystackLength; i++) {
    if (memcmp(env, haystack + i, needle, needleLength) === 0) return haystack + i;
  }
  return 0;
}
