import * as libc from '../index.js';
import { readTm, writeFields } from '../time/tm.js';
import type { Env, Ptr } from '../types.js';

/** Takes any offset but that of January for summer time. */
export function localtime_r(env: Env, t: Ptr, at: Ptr): Ptr {
  if (libc.localtime_r(env, t, at) === 0) return 0;
  const tm = readTm(env, at);
  const january = -60 * new Date(tm.year, 0, 1).getTimezoneOffset();
  writeFields(env, at, { ...tm, isdst: Number(Math.abs(tm.gmtoff - january) > 0) });
  return at;
}
