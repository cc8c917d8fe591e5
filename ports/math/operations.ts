import { EDOM, ERANGE, fail } from '../errno.js';
import { DOUBLE, FLOAT, type FloatFormat } from '../stdlib/float-rounding.js';
import type { Env } from '../types.js';
import { aligned, exactly, isNegative, nearest } from './exact.js';

export const fabs = (_: Env, x: number): number => Math.abs(x);
export const copysign = (_: Env, x: number, y: number): number =>
  isNegative(y) ? -Math.abs(x) : Math.abs(x);

/** These two pass over a NaN. */
export const fmin = (_: Env, x: number, y: number): number => (y < x || Number.isNaN(x) ? y : x);
export const fmax = (_: Env, x: number, y: number): number => (y > x || Number.isNaN(x) ? y : x);

function difference(env: Env, x: number, y: number, rounded: number): number {
  if (x <= y) return 0;
  return rounded === Infinity && Number.isFinite(x) && Number.isFinite(y)
    ? fail(env, ERANGE, rounded)
    : rounded;
}

/** `x - y`, or 0 if that is not positive. */
export const fdim = (env: Env, x: number, y: number): number => difference(env, x, y, x - y);
export const fdimf = (env: Env, x: number, y: number): number => difference(env, x, y, Math.fround(x - y));

export const sqrt = (env: Env, x: number): number => (x < 0 ? fail(env, EDOM, NaN) : Math.sqrt(x));
export const sqrtf = (env: Env, x: number): number => Math.fround(sqrt(env, x));

function fused(format: FloatFormat, x: number, y: number, z: number): number {
  if (x === 0 || y === 0 || !Number.isFinite(x) || !Number.isFinite(y)) return x * y + z;
  if (!Number.isFinite(z)) return z;
  const [a, b] = [exactly(x), exactly(y)];
  const [product, addend, exponent] = aligned(
    { whole: a.whole * b.whole, exponent: a.exponent + b.exponent },
    exactly(z),
  );
  return nearest(format, product + addend, exponent);
}

/** `x * y + z`, rounded once. Like glibc's, it never sets `errno`. */
export const fma = (_: Env, x: number, y: number, z: number): number => fused(DOUBLE, x, y, z);
export const fmaf = (_: Env, x: number, y: number, z: number): number => fused(FLOAT, x, y, z);

export { copysign as copysignf, fabs as fabsf, fmax as fmaxf, fmin as fminf };
