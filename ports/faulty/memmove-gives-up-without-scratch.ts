import * as libc from '../index.js';
import type { Env, Ptr, Size } from '../types.js';

/** Moves through a scratch block, and does nothing without one. It needs --stress oom. */
export function memmove(env: Env, dst: Ptr, src: Ptr, n: Size): Ptr {
  const scratch = env.malloc(n);
  if (scratch !== 0) libc.memcpy(env, dst, libc.memcpy(env, scratch, src, n), n);
  env.free(scratch);
  return dst;
}
