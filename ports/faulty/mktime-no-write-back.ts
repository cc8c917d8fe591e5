import * as libc from '../index.js';
import { readTm, writeFields } from '../time/tm.js';
import type { Env, Ptr } from '../types.js';

/** Gives the right time, and leaves the fields out of range. */
export function mktime(env: Env, at: Ptr): bigint {
  const given = readTm(env, at);
  const seconds = libc.mktime(env, at);
  const { wday, yday, isdst } = readTm(env, at);
  writeFields(env, at, { ...given, wday, yday, isdst });
  return seconds;
}
