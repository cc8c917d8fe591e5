import type { Env } from '../types.js';
import { decimalValue } from './float-decimal.js';
import { significantDigits, spell } from './float-digits.js';
import { type FloatFormat, roundBinary } from './float-rounding.js';
import type { FloatText } from './float-syntax.js';

/** At least 61 bits, where rounding a double looks at 54. */
const DECIDING_HEX_DIGITS = 16;

function magnitude(env: Env, format: FloatFormat, text: FloatText): number {
  if (text.kind === 'infinity') return Infinity;
  if (text.kind === 'nan') return NaN;
  const digits = significantDigits(env.mem, text);
  if (digits.count === 0) return 0;
  if (text.kind === 'decimal') return decimalValue(env, format, digits, text.exponent);
  const spelled = spell(env.mem, digits, DECIDING_HEX_DIGITS);
  return roundBinary(
    env,
    format,
    BigInt(`0x${spelled}`),
    text.exponent + 4 * (digits.scale - spelled.length),
  );
}

/** The value of `text`, rounded once to `format`, or 0 if it is no number. Sets `ERANGE` as `strtod` does. */
export function floatValue(env: Env, format: FloatFormat, text: FloatText): number {
  if (text.kind === 'none') return 0;
  const value = magnitude(env, format, text);
  return text.negative ? -value : value;
}
