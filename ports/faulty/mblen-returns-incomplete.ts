import * as libc from '../index.js';
import type { Env, Ptr, Size } from '../types.js';

/** Returns -2 for a lead byte alone, as `mbrlen` does. */
export function mblen(env: Env, s: Ptr, n: Size): number {
  const isLead = s !== 0 && n === 1 && env.mem[s] >= 0xc2 && env.mem[s] <= 0xf4;
  return isLead ? -2 : libc.mblen(env, s, n);
}
