import * as libc from '../index.js';
import { readTm, writeFields } from '../time/tm.js';
import type { Env, Ptr } from '../types.js';

/** Takes summer time to be an hour ahead everywhere. */
export function mktime(env: Env, at: Ptr): bigint {
  const tm = readTm(env, at);
  if (tm.isdst > 0) writeFields(env, at, { ...tm, hour: tm.hour - 1, isdst: 0 });
  return libc.mktime(env, at);
}
