import { ERANGE } from '../errno.js';
import { strtof as correct } from '../stdlib/floats.js';
import type { Env, Ptr } from '../types.js';

const FLT_MIN = 2 ** -126;

/** Sets `ERANGE` for every subnormal, even one that is exact. */
export function strtof(env: Env, s: Ptr, endptr: Ptr): number {
  const value = correct(env, s, endptr);
  if (value !== 0 && Math.abs(value) < FLT_MIN) env.errno = ERANGE;
  return value;
}
