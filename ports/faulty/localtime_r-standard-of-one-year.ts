import * as libc from '../index.js';
import { readTm, writeFields } from '../time/tm.js';
import type { Env, Ptr } from '../types.js';

const offsetIn = (month: number): number => -60 * new Date(2020, month, 1).getTimezoneOffset();

/** Takes any offset above the standard one of 2020 for summer time. */
export function localtime_r(env: Env, t: Ptr, at: Ptr): Ptr {
  if (libc.localtime_r(env, t, at) === 0) return 0;
  const tm = readTm(env, at);
  writeFields(env, at, { ...tm, isdst: Number(tm.gmtoff > Math.min(offsetIn(0), offsetIn(6))) });
  return at;
}
