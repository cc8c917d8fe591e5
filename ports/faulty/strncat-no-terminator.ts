import { memcpy, strlen, strnlen } from '../index.js';
import type { Env, Ptr, Size } from '../types.js';

/** Leaves no terminator when the source has `n` bytes or more, like `strncpy`. */
export function strncat(env: Env, dst: Ptr, src: Ptr, n: Size): Ptr {
  memcpy(env, dst + strlen(env, dst), src, Math.min(strnlen(env, src, n) + 1, n));
  return dst;
}
