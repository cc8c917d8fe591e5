import * as libc from '../index.js';
import type { Env, Ptr } from '../types.js';

/** Sets `errno` to 0 on entry. It needs --stress errno. */
export function strtol(env: Env, s: Ptr, end: Ptr, base: number): bigint {
  env.errno = 0;
  return libc.strtol(env, s, end, base);
}
