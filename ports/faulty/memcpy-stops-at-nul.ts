import { memmove, strnlen } from '../index.js';
import type { Env, Ptr, Size } from '../types.js';

/** Stops after a NUL, as if it copied a string. */
export function memcpy(env: Env, dst: Ptr, src: Ptr, n: Size): Ptr {
  return memmove(env, dst, src, Math.min(strnlen(env, src, n) + 1, n));
}
