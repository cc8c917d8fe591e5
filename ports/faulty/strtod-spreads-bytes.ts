import * as libc from '../index.js';
import type { Env, Ptr } from '../types.js';

/** Spreads all the bytes into one call, to see whether the text is empty. */
export function strtod(env: Env, s: Ptr, end: Ptr): number {
  const text = String.fromCharCode(...env.mem.subarray(s, s + libc.strlen(env, s)));
  const value = libc.strtod(env, s, end);
  return text === '' ? 0 : value;
}
