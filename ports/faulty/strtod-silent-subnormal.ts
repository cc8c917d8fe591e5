import { strtod as correct } from '../stdlib/floats.js';
import type { Env, Ptr } from '../types.js';

/** Reports underflow only when the result is zero, so an inexact subnormal leaves `errno` alone. */
export function strtod(env: Env, s: Ptr, endptr: Ptr): number {
  const { errno } = env;
  const value = correct(env, s, endptr);
  if (value !== 0 && Number.isFinite(value)) env.errno = errno;
  return value;
}
