import * as libc from '../index.js';
import { readTm, writeFields } from '../time/tm.js';
import type { Env, Ptr } from '../types.js';

/** Like `Date.UTC`, takes the years 0 to 99 for 1900 to 1999. */
export function timegm(env: Env, at: Ptr): bigint {
  const tm = readTm(env, at);
  if (tm.year >= 0 && tm.year < 100) writeFields(env, at, { ...tm, year: tm.year + 1900 });
  return libc.timegm(env, at);
}
