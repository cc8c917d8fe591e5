import { ERANGE } from '../errno.js';
import type { Env } from '../types.js';

/** An IEEE 754 binary format. */
export interface FloatFormat {
  /** The bits of a normal significand. */
  readonly precision: number;
  /** The least normal value is 2 to this power. */
  readonly minExponent: number;
  /** Every finite value is below 2 to this power. */
  readonly maxExponent: number;
}

export const DOUBLE: FloatFormat = { precision: 53, minExponent: -1022, maxExponent: 1024 };
export const FLOAT: FloatFormat = { precision: 24, minExponent: -126, maxExponent: 128 };

/** Every power of two that a double holds. Doubling is exact, which the language does not promise of `**`. */
const POWERS_OF_TWO = [Number.MIN_VALUE];
const LEAST_POWER = -1074;
for (let power = 2 * Number.MIN_VALUE; power < Infinity; power *= 2) POWERS_OF_TWO.push(power);

/** 2 to the power `exponent`, which is at least -1074. */
export function powerOfTwo(exponent: number): number {
  return POWERS_OF_TWO[exponent - LEAST_POWER] ?? Infinity;
}

/** Sets `ERANGE` and returns `result`. */
export function outOfRange(env: Pick<Env, 'errno'>, result: number): number {
  env.errno = ERANGE;
  return result;
}

function bitLength(value: bigint): number {
  const hex = value.toString(16);
  return 4 * (hex.length - 1) + 32 - Math.clz32(parseInt(hex[0], 16));
}

/** `value` divided by 2 to the power `bits`, to the nearest integer, and to the even one at a tie. */
function shiftRounding(value: bigint, bits: number): bigint {
  if (bits <= 0) return value << BigInt(-bits);
  const halves = value >> BigInt(bits - 1);
  const whole = halves >> 1n;
  const roundsUp = (halves & 1n) === 1n && ((whole & 1n) === 1n || BigInt.asUintN(bits - 1, value) !== 0n);
  return roundsUp ? whole + 1n : whole;
}

/**
 * Rounds the positive value `significand * 2 ** exponent` to `format`. Sets `ERANGE` on overflow, and when
 * the result is both inexact and tiny. As on x86-64, tiny means below the least normal value even after
 * rounding to full precision.
 */
export function roundBinary(
  env: Pick<Env, 'errno'>,
  format: FloatFormat,
  significand: bigint,
  exponent: number,
): number {
  const { precision, minExponent, maxExponent } = format;
  const top = bitLength(significand) + exponent;
  const leastUnit = minExponent + 1 - precision;
  if (top > maxExponent) return outOfRange(env, Infinity);
  if (top < leastUnit) return outOfRange(env, 0);

  const unit = Math.max(top - precision, leastUnit);
  const result = Number(shiftRounding(significand, unit - exponent)) * powerOfTwo(unit);
  if (top > minExponent) return result < powerOfTwo(maxExponent) ? result : outOfRange(env, Infinity);

  const exact = unit <= exponent || BigInt.asUintN(unit - exponent, significand) === 0n;
  const reachesNormal =
    top === minExponent &&
    Number(shiftRounding(significand, top - precision - exponent)) === powerOfTwo(precision);
  return exact || reachesNormal ? result : outOfRange(env, result);
}
