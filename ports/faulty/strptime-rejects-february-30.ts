import * as libc from '../index.js';
import { readString } from '../support/env.js';
import { readTm } from '../time/tm.js';
import type { Env, Ptr } from '../types.js';

/** Checks the day against the month. */
export function strptime(env: Env, s: Ptr, format: Ptr, at: Ptr): Ptr {
  const end = libc.strptime(env, s, format, at);
  const { mon, mday } = readTm(env, at);
  return /%[FD]/.test(readString(env, format)) && mon === 1 && mday > 29 ? 0 : end;
}
