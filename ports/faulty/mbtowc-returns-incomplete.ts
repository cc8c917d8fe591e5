import * as libc from '../index.js';
import type { Env, Ptr, Size } from '../types.js';

/** Returns -2 for no bytes, as `mbrtowc` does. */
export function mbtowc(env: Env, wc: Ptr, s: Ptr, n: Size): number {
  return s !== 0 && n === 0 ? -2 : libc.mbtowc(env, wc, s, n);
}
