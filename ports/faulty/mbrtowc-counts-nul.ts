import * as libc from '../index.js';
import type { Env, Ptr, Size } from '../types.js';

/** Returns 1 for a NUL. */
export function mbrtowc(env: Env, wc: Ptr, s: Ptr, n: Size, state: Ptr): number {
  return libc.mbrtowc(env, wc, s, n, state) || 1;
}
