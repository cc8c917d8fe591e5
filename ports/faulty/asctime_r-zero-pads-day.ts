import * as libc from '../index.js';
import { readString, writeString } from '../support/env.js';
import type { Env, Ptr } from '../types.js';

/** Pads the day with a zero. */
export function asctime_r(env: Env, tm: Ptr, dst: Ptr): Ptr {
  if (libc.asctime_r(env, tm, dst) === 0) return 0;
  return writeString(env, dst, readString(env, dst).replace('  ', ' 0'));
}
