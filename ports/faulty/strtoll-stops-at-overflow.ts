import { ERANGE } from '../errno.js';
import { skipSpace } from '../stdlib/characters.js';
import { findInteger } from '../stdlib/integer-syntax.js';
import { LONG_MAX, magnitude } from '../stdlib/integer-value.js';
import { strtoll as correct } from '../stdlib/integers.js';
import type { Env, Ptr } from '../types.js';

/** Leaves the loop at the digit that overflows, so the end pointer misses the digits after it. */
export function strtoll(env: Env, s: Ptr, endptr: Ptr, base: number): bigint {
  const { mem, view } = env;
  const value = correct(env, s, endptr, base);
  if (endptr === 0 || env.errno !== ERANGE) return value;
  const text = findInteger(mem, skipSpace(mem, s), mem.length, base);
  const max = LONG_MAX + BigInt(text.negative);
  while (magnitude(mem, { ...text, end: text.end - 1 }) > max) text.end--;
  view.setUint32(endptr, text.end, true);
  return value;
}
