import { skipSpace } from '../stdlib/characters.js';
import { significantDigits } from '../stdlib/float-digits.js';
import { decimalValue } from '../stdlib/float-decimal.js';
import { DOUBLE } from '../stdlib/float-rounding.js';
import { findFloat } from '../stdlib/float-syntax.js';
import { strtod as correct } from '../stdlib/floats.js';
import type { Env, Ptr } from '../types.js';

const KEPT = 40;

/** Drops the decimal digits after the 40th, which matter only a hair above a tie. */
export function strtod(env: Env, s: Ptr, endptr: Ptr): number {
  const { mem } = env;
  const value = correct(env, s, endptr);
  const text = findFloat(mem, skipSpace(mem, s), mem.length);
  const digits = significantDigits(mem, text);
  if (text.kind !== 'decimal' || digits.count <= KEPT) return value;
  const size = decimalValue(env, DOUBLE, { ...digits, count: KEPT }, text.exponent);
  return text.negative ? -size : size;
}
