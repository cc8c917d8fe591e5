import * as libc from '../index.js';
import type { Env, Ptr, Size } from '../types.js';

/** Takes a NULL string for a reset, though it is an error in the middle of a character. */
export function mbrtowc(env: Env, wc: Ptr, s: Ptr, n: Size, state: Ptr): number {
  return s === 0 ? 0 : libc.mbrtowc(env, wc, s, n, state);
}
