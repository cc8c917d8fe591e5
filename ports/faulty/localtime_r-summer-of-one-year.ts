import * as libc from '../index.js';
import { readTm, writeFields } from '../time/tm.js';
import type { Env, Ptr } from '../types.js';

const offsetIn = (month: number): number => new Date(2000, month, 1).getTimezoneOffset();

/** Takes a zone that had no summer time in 2000 never to have any. */
export function localtime_r(env: Env, t: Ptr, at: Ptr): Ptr {
  if (libc.localtime_r(env, t, at) === 0) return 0;
  if (offsetIn(0) === offsetIn(6)) writeFields(env, at, { ...readTm(env, at), isdst: 0 });
  return at;
}
