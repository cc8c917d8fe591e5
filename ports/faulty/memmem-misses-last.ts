import { memcmp } from '../index.js';
import type { Env, Ptr, Size } from '../types.js';

/** Does not try the last position at which the needle fits. */
export function memmem(env: Env, haystack: Ptr, haystackLength: Size, needle: Ptr, needleLength: Size): Ptr {
  if (needleLength === 0) return haystack;
  for (let i = 0; i < haystackLength - needleLength; i++) {
    if (memcmp(env, haystack + i, needle, needleLength) === 0) return haystack + i;
  }
  return 0;
}
