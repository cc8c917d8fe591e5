import * as libc from '../index.js';
import { readTm, writeFields } from '../time/tm.js';
import type { Env, Ptr } from '../types.js';

/** Takes the year from a `Date`, which ends in 275760. */
export function gmtime_r(env: Env, t: Ptr, at: Ptr): Ptr {
  if (libc.gmtime_r(env, t, at) === 0) return 0;
  const date = new Date(1000 * Number(env.view.getBigInt64(t, true)));
  writeFields(env, at, { ...readTm(env, at), year: date.getUTCFullYear() });
  return at;
}
