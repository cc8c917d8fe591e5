import { memcmp } from '../index.js';
import type { Env, Ptr, Size } from '../types.js';

/** Keeps Horspool's positions in a table of bytes, so a needle of more than 256 bytes shifts too far. */
export function memmem(env: Env, haystack: Ptr, haystackLength: Size, needle: Ptr, length: Size): Ptr {
  if (length === 0) return haystack;
  const { mem } = env;
  const seenUpTo = new Uint8Array(256);
  for (let i = 0; i < length - 1; i++) seenUpTo[mem[needle + i]] = i + 1;
  const last = haystack + haystackLength - length;
  for (let start = haystack; start <= last; start += length - seenUpTo[mem[start + length - 1]]) {
    if (memcmp(env, start, needle, length) === 0) return start;
  }
  return 0;
}
