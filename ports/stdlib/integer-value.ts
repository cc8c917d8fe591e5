import { ERANGE } from '../errno.js';
import type { Env } from '../types.js';
import { digitValue } from './characters.js';
import type { IntegerText } from './integer-syntax.js';

export const LONG_MAX = 2n ** 63n - 1n;
export const LONG_MIN = -(2n ** 63n);
export const ULONG_MAX = 2n ** 64n - 1n;

/** Below this, a double stays exact with one more digit in any base. */
const ROOM_FOR_A_DIGIT = 2 ** 47;

/** The value of the digits. Stops at the first value above `ULONG_MAX`, so the time is linear. */
export function magnitude(mem: Uint8Array, { base, digits, end }: IntegerText): bigint {
  let at = digits;
  let small = 0;
  while (at < end && small < ROOM_FOR_A_DIGIT) small = small * base + digitValue(mem[at++]);
  let value = BigInt(small);
  while (at < end && value <= ULONG_MAX) value = value * BigInt(base) + BigInt(digitValue(mem[at++]));
  return value;
}

/** The number as a `long`, or the nearer limit with `ERANGE`. */
export function signedValue(env: Env, text: IntegerText): bigint {
  const size = magnitude(env.mem, text);
  const value = text.negative ? -size : size;
  if (value >= LONG_MIN && value <= LONG_MAX) return value;
  env.errno = ERANGE;
  return text.negative ? LONG_MIN : LONG_MAX;
}

/** The number as an `unsigned long`, or `ULONG_MAX` with `ERANGE`. A minus sign wraps. */
export function unsignedValue(env: Env, text: IntegerText): bigint {
  const size = magnitude(env.mem, text);
  if (size <= ULONG_MAX) return text.negative ? BigInt.asUintN(64, -size) : size;
  env.errno = ERANGE;
  return ULONG_MAX;
}
