import * as libc from '../index.js';
import { readString } from '../support/env.js';
import type { Env, Ptr } from '../types.js';

/** Reads each part of an IPv4 address with `Number`, which takes leading zeros. */
export function inet_pton(env: Env, af: number, s: Ptr, dst: Ptr): number {
  const parts = /^(\d{1,3}\.){3}\d{1,3}$/.exec(readString(env, s))?.[0].split('.').map(Number);
  if (af !== 2 || !parts?.every((part) => part < 256)) return libc.inet_pton(env, af, s, dst);
  env.mem.set(parts, dst);
  return 1;
}
