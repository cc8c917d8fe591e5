import * as libc from '../index.js';
import type { Env, Ptr } from '../types.js';

/** Passes its result through `| 0`. It needs --stress high. */
export function strchr(env: Env, s: Ptr, c: number): Ptr {
  return libc.strchr(env, s, c) | 0;
}
