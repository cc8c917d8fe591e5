import { strtol } from '../stdlib/integers.js';
import type { Env, Ptr } from '../types.js';

/** Lets the prefix choose the base, so `010` is 8. */
export function atoi(env: Env, s: Ptr): number {
  return Number(BigInt.asIntN(32, strtol(env, s, 0, 0)));
}
