import * as libc from '../index.js';
import { encode } from '../multibyte/utf8.js';
import type { Env, Ptr } from '../types.js';

/** Writes a surrogate as three bytes. */
export function wcrtomb(env: Env, s: Ptr, wc: number, state: Ptr): number {
  if (s === 0 || wc >> 11 !== 0x1b) return libc.wcrtomb(env, s, wc, state);
  encode(env.mem, s, wc, 3);
  return 3;
}
