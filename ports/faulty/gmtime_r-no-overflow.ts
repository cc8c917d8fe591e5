import * as libc from '../index.js';
import type { Env, Ptr } from '../types.js';

/** Returns NULL for a year that does not fit, and sets no `errno`. */
export function gmtime_r(env: Env, t: Ptr, tm: Ptr): Ptr {
  return libc.gmtime_r({ ...env }, t, tm);
}
