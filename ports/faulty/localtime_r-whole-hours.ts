import * as libc from '../index.js';
import { readTm, writeOffset } from '../time/tm.js';
import type { Env, Ptr } from '../types.js';

/** Keeps the offset in whole hours. */
export function localtime_r(env: Env, t: Ptr, at: Ptr): Ptr {
  if (libc.localtime_r(env, t, at) === 0) return 0;
  writeOffset(env, at, 3600 * Math.trunc(readTm(env, at).gmtoff / 3600));
  return at;
}
