import * as libc from '../index.js';
import { readTm, writeFields } from '../time/tm.js';
import type { Env, Ptr } from '../types.js';

/** Carries a negative month into the year towards zero. */
export function mktime(env: Env, at: Ptr): bigint {
  const tm = readTm(env, at);
  if (tm.mon < 0)
    writeFields(env, at, { ...tm, year: tm.year + Math.trunc(tm.mon / 12), mon: ((tm.mon % 12) + 12) % 12 });
  return libc.mktime(env, at);
}
