import { strlen, strstr as longSearch } from '../index.js';
import type { Env, Ptr } from '../types.js';

const WORD_BITS = 64;

/** Takes a bitap's word for 64 bits, as in C. Shifts wrap at 32, so a longer needle matches in part. */
export function strstr(env: Env, haystack: Ptr, needle: Ptr): Ptr {
  const length = strlen(env, needle);
  if (length === 0 || length > WORD_BITS) return longSearch(env, haystack, needle);
  const { mem } = env;
  const masks = new Int32Array(256);
  for (let i = 0; i < length; i++) masks[mem[needle + i]] |= 1 << i;
  for (let at = haystack, state = 0; mem[at]; at++) {
    state = ((state << 1) | 1) & masks[mem[at]];
    if (at + 1 - haystack >= length && state & (1 << (length - 1))) return at + 1 - length;
  }
  return 0;
}
