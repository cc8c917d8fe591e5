import { ERANGE } from '../errno.js';
import { skipSpace } from '../stdlib/characters.js';
import { findInteger } from '../stdlib/integer-syntax.js';
import { magnitude, ULONG_MAX } from '../stdlib/integer-value.js';
import { strtoull as correct } from '../stdlib/integers.js';
import type { Env, Ptr } from '../types.js';

/** Tests for overflow with `>=`, so `ULLONG_MAX` itself sets `ERANGE`. */
export function strtoull(env: Env, s: Ptr, endptr: Ptr, base: number): bigint {
  const { mem } = env;
  const value = correct(env, s, endptr, base);
  if (value !== ULONG_MAX) return value;
  if (magnitude(mem, findInteger(mem, skipSpace(mem, s), mem.length, base)) >= ULONG_MAX) env.errno = ERANGE;
  return value;
}
