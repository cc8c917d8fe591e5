import { strnlen } from '../string/length.js';
import { memcpy } from '../string/memory.js';
import type { Env, Ptr, Size } from '../types.js';

/** Copies the terminator, but does not fill the rest of the `n` bytes with zeros. */
export function strncpy(env: Env, dst: Ptr, src: Ptr, n: Size): Ptr {
  return memcpy(env, dst, src, Math.min(strnlen(env, src, n) + 1, n));
}
