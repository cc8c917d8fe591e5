import * as libc from '../index.js';
import { readString } from '../support/env.js';
import type { Env, Ptr } from '../types.js';

/** Takes the first colon of `::1` for an empty group. */
export function inet_pton(env: Env, af: number, s: Ptr, dst: Ptr): number {
  return af === 10 && readString(env, s).startsWith('::') ? 0 : libc.inet_pton(env, af, s, dst);
}
