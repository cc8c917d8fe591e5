import { atol as correct } from '../stdlib/integers.js';
import type { Env, Ptr } from '../types.js';

/** Holds the value in a `number`, which loses the low bits past 2^53. */
export function atol(env: Env, s: Ptr): bigint {
  return BigInt(Number(correct(env, s)));
}
