import * as libc from '../index.js';
import type { Env } from '../types.js';

/** Scales down in two steps, each of which can round. */
export function ldexp(env: Env, x: number, n: number): number {
  return n < -1023 ? libc.ldexp(env, libc.ldexp(env, x, -1023), n + 1023) : libc.ldexp(env, x, n);
}
