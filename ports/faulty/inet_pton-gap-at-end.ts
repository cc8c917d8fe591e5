import * as libc from '../index.js';
import { readString } from '../support/env.js';
import type { Env, Ptr } from '../types.js';

/** Wants a group after `::`. */
export function inet_pton(env: Env, af: number, s: Ptr, dst: Ptr): number {
  return af === 10 && /[^:]::$/.test(readString(env, s)) ? 0 : libc.inet_pton(env, af, s, dst);
}
