import * as libc from '../index.js';
import type { Env, Ptr } from '../types.js';

/** Wants one byte more than the text and its terminator. */
export function inet_ntop(env: Env, af: number, src: Ptr, dst: Ptr, size: number): Ptr {
  return libc.inet_ntop(env, af, src, dst, size - 1);
}
