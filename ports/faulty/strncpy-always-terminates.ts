import { memcpy, memset, strnlen } from '../index.js';
import type { Env, Ptr, Size } from '../types.js';

/** Gives up the last byte for a terminator when the source fills the destination. */
export function strncpy(env: Env, dst: Ptr, src: Ptr, n: Size): Ptr {
  if (n === 0) return dst;
  const length = strnlen(env, src, n - 1);
  memset(env, dst + length, 0, n - length);
  return memcpy(env, dst, src, length);
}
