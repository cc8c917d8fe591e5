import { memmove } from '../index.js';
import type { Env, Ptr, Size } from '../types.js';

/** Keeps the count in 16 bits. */
export function memcpy(env: Env, dst: Ptr, src: Ptr, n: Size): Ptr {
  return memmove(env, dst, src, n & 0xffff);
}
