import { ERANGE } from '../errno.js';
import { LONG_MIN } from '../stdlib/integer-value.js';
import { strtol as correct } from '../stdlib/integers.js';
import type { Env, Ptr } from '../types.js';

/** Holds the magnitude to `LONG_MAX` whatever the sign, so `LONG_MIN` itself sets `ERANGE`. */
export function strtol(env: Env, s: Ptr, endptr: Ptr, base: number): bigint {
  const value = correct(env, s, endptr, base);
  if (value === LONG_MIN) env.errno = ERANGE;
  return value;
}
