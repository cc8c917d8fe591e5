import { EINVAL } from '../errno.js';
import type { Env, Ptr } from '../types.js';
import { MAX_BASE, skipSpace } from './characters.js';
import { findInteger, type IntegerText } from './integer-syntax.js';
import { signedValue, unsignedValue } from './integer-value.js';

/** Finds the number in `s` and stores its end. A bad base sets `EINVAL` and leaves `*endptr` unwritten. */
function locate(env: Env, s: Ptr, endptr: Ptr, base: number): IntegerText | undefined {
  if (base < 0 || base === 1 || base > MAX_BASE) {
    env.errno = EINVAL;
    return undefined;
  }
  const { mem } = env;
  const text = findInteger(mem, skipSpace(mem, s), mem.length, base);
  if (endptr !== 0) env.view.setUint32(endptr, text.end === text.digits ? s : text.end, true);
  return text;
}

/**
 * Reads an integer in base 2 to 36, or by its prefix if `base` is 0, and stores where it ends in `*endptr`.
 * Out of range, returns the nearer limit and sets `ERANGE`.
 */
export function strtol(env: Env, s: Ptr, endptr: Ptr, base: number): bigint {
  const text = locate(env, s, endptr, base);
  return text ? signedValue(env, text) : 0n;
}

/** `strtol` for an `unsigned long`. A minus sign wraps, and overflow of either sign gives `ULONG_MAX`. */
export function strtoul(env: Env, s: Ptr, endptr: Ptr, base: number): bigint {
  const text = locate(env, s, endptr, base);
  return text ? unsignedValue(env, text) : 0n;
}

/** `strtol`: both types have 64 bits. */
export function strtoll(env: Env, s: Ptr, endptr: Ptr, base: number): bigint {
  return strtol(env, s, endptr, base);
}

/** `strtoul`: both types have 64 bits. */
export function strtoull(env: Env, s: Ptr, endptr: Ptr, base: number): bigint {
  return strtoul(env, s, endptr, base);
}

/** Reads a decimal `int`. Returns 0 if there is no number. */
export function atoi(env: Env, s: Ptr): number {
  return Number(BigInt.asIntN(32, atol(env, s)));
}

/** Reads a decimal `long`. Returns 0 if there is no number. */
export function atol(env: Env, s: Ptr): bigint {
  return strtol(env, s, 0, 10);
}

/** `atol`: both types have 64 bits. */
export function atoll(env: Env, s: Ptr): bigint {
  return atol(env, s);
}
