import * as libc from '../index.js';
import { daysTo } from '../time/calendar.js';
import { readTm, writeFields } from '../time/tm.js';
import type { Env, Ptr } from '../types.js';

/** Takes the weekday with `%`, which is negative before 1970. */
export function gmtime_r(env: Env, t: Ptr, at: Ptr): Ptr {
  if (libc.gmtime_r(env, t, at) === 0) return 0;
  const tm = readTm(env, at);
  writeFields(env, at, { ...tm, wday: (daysTo(tm.year, tm.mon, tm.mday) + 4) % 7 });
  return at;
}
