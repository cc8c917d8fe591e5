import { ERANGE } from '../errno.js';
import { MINUS, skipSpace } from '../stdlib/characters.js';
import { strtoul as correct } from '../stdlib/integers.js';
import type { Env, Ptr } from '../types.js';

/** Applies the minus sign after clamping, so a negative overflow gives 1 instead of `ULONG_MAX`. */
export function strtoul(env: Env, s: Ptr, endptr: Ptr, base: number): bigint {
  const value = correct(env, s, endptr, base);
  const negative = env.mem[skipSpace(env.mem, s)] === MINUS;
  return negative && env.errno === ERANGE ? BigInt.asUintN(64, -value) : value;
}
