import { memmem as search } from '../index.js';
import type { Env, Ptr, Size } from '../types.js';

const CHUNK = 4096;

/** Searches 4,096 bytes at a time, and so misses a short needle that lies across two chunks. */
export function memmem(env: Env, haystack: Ptr, haystackLength: Size, needle: Ptr, length: Size): Ptr {
  if (length === 0 || length > 64) return search(env, haystack, haystackLength, needle, length);
  for (let done = 0; done < haystackLength; done += CHUNK) {
    const found = search(env, haystack + done, Math.min(CHUNK, haystackLength - done), needle, length);
    if (found !== 0) return found;
  }
  return 0;
}
