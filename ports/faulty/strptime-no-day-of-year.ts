import * as libc from '../index.js';
import { readString } from '../support/env.js';
import { readTm, writeFields } from '../time/tm.js';
import type { Env, Ptr } from '../types.js';

/** Does not derive the day of the year from a date. */
export function strptime(env: Env, s: Ptr, format: Ptr, at: Ptr): Ptr {
  const { yday } = readTm(env, at);
  const end = libc.strptime(env, s, format, at);
  if (!readString(env, format).includes('%j')) writeFields(env, at, { ...readTm(env, at), yday });
  return end;
}
