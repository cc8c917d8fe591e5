import { EDOM, ERANGE, fail } from '../errno.js';
import { DOUBLE, FLOAT, type FloatFormat, powerOfTwo } from '../stdlib/float-rounding.js';
import type { Env, Ptr } from '../types.js';
import { exactly, exponentOf, nearest } from './exact.js';

const INT_MAX = 2 ** 31 - 1;

const isOrdinary = (x: number): boolean => x !== 0 && Number.isFinite(x);

/** The exponent of the leading bit. */
export function logb(_: Env, x: number): number {
  return isOrdinary(x) ? exponentOf(x) : x === 0 ? -Infinity : Math.abs(x);
}

/** `logb` as an `int`. As on x86-64, 0 and a NaN give `INT_MIN`. */
export function ilogb(env: Env, x: number): number {
  return isOrdinary(x) ? exponentOf(x) : fail(env, EDOM, Math.abs(x) === Infinity ? INT_MAX : -INT_MAX - 1);
}

/** Splits `x` into a fraction from 0.5 up to 1, which it returns, and a power of two. */
export function frexp(env: Env, x: number, exponent: Ptr): number {
  env.view.setInt32(exponent, isOrdinary(x) ? exponentOf(x) + 1 : 0, true);
  return isOrdinary(x) ? x / powerOfTwo(exponentOf(x)) / 2 : x;
}

function scaled(env: Env, format: FloatFormat, x: number, n: number): number {
  if (!isOrdinary(x)) return x;
  const { whole, exponent } = exactly(x);
  const result = nearest(format, whole, exponent + n);
  return isOrdinary(result) ? result : fail(env, ERANGE, result);
}

/** `x` times 2 to the power `n`, rounded once. Sets `ERANGE` if that is 0 or infinite. */
export const ldexp = (env: Env, x: number, n: number): number => scaled(env, DOUBLE, x, n);
export const ldexpf = (env: Env, x: number, n: number): number => scaled(env, FLOAT, x, n);

function neighbour(
  env: Env,
  { precision, minExponent, maxExponent }: FloatFormat,
  x: number,
  y: number,
): number {
  if (Number.isNaN(x) || Number.isNaN(y) || x === y) return x === y ? y : NaN;
  const unitAt = (exponent: number): number => powerOfTwo(Math.max(exponent, minExponent) + 1 - precision);
  if (x === 0) return Math.sign(y) * unitAt(minExponent);
  const size = Math.abs(x);
  if (size === Infinity) return Math.sign(x) * (powerOfTwo(precision) - 1) * unitAt(maxExponent - 1);
  const exponent = exponentOf(x);
  // Just below a power of two, the steps are half as long.
  const next =
    y > x === x > 0
      ? size + unitAt(exponent)
      : size - unitAt(exponent - Number(size === powerOfTwo(exponent)));
  if (next >= powerOfTwo(maxExponent)) return fail(env, ERANGE, x * Infinity);
  return next < powerOfTwo(minExponent) ? fail(env, ERANGE, Math.sign(x) * next) : Math.sign(x) * next;
}

/** The next number from `x` towards `y`. Sets `ERANGE` if it is not normal, unless `x` is 0. */
export const nextafter = (env: Env, x: number, y: number): number => neighbour(env, DOUBLE, x, y);
export const nextafterf = (env: Env, x: number, y: number): number => neighbour(env, FLOAT, x, y);

export { frexp as frexpf, ilogb as ilogbf, ldexp as scalbn, ldexpf as scalbnf, logb as logbf };
