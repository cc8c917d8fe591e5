import * as libc from '../index.js';
import { readString } from '../support/env.js';
import type { Env, Ptr } from '../types.js';

/** Wants all four parts. */
export function inet_aton(env: Env, s: Ptr, address: Ptr): number {
  return readString(env, s).split('.').length < 4 ? 0 : libc.inet_aton(env, s, address);
}
