import { memcpy, strlen } from '../index.js';
import type { Env, Ptr } from '../types.js';

/** Returns the address after the terminator. */
export function stpcpy(env: Env, dst: Ptr, src: Ptr): Ptr {
  const size = strlen(env, src) + 1;
  return memcpy(env, dst, src, size) + size;
}
