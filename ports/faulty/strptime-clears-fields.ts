import * as libc from '../index.js';
import type { Env, Ptr } from '../types.js';

/** Starts from zeros, and not from the fields that it is given. */
export function strptime(env: Env, s: Ptr, format: Ptr, tm: Ptr): Ptr {
  env.mem.fill(0, tm, tm + 12);
  return libc.strptime(env, s, format, tm);
}
