// Rounding to a whole number. Each result is exact, so one function serves `double` and `float`.
import type { Env, Ptr } from '../types.js';
import { copysign } from './operations.js';

/** To the nearest, and away from zero at a tie. */
export function round(_: Env, x: number): number {
  return x < 0 ? -Math.round(-x) : Math.round(x);
}

/** To the nearest, and to the even one at a tie. */
export function rint(env: Env, x: number): number {
  return Math.abs(x % 1) === 0.5 ? 2 * round(env, x / 2) : round(env, x);
}

export const trunc = (_: Env, x: number): number => Math.trunc(x);
export const floor = (_: Env, x: number): number => Math.floor(x);
export const ceil = (_: Env, x: number): number => Math.ceil(x);

/** As on x86-64, what does not fit gives `LONG_MIN`. */
const toLong = (whole: number): bigint => BigInt(Math.abs(whole) < 2 ** 63 ? whole : -(2 ** 63));

export const lround = (env: Env, x: number): bigint => toLong(round(env, x));
export const lrint = (env: Env, x: number): bigint => toLong(rint(env, x));

const fractionOf = (env: Env, x: number): number => copysign(env, Math.abs(x) === Infinity ? 0 : x % 1, x);

/** Stores the whole part, and returns the fraction. Both have the sign of `x`. */
export function modf(env: Env, x: number, whole: Ptr): number {
  env.view.setFloat64(whole, Math.trunc(x), true);
  return fractionOf(env, x);
}

export function modff(env: Env, x: number, whole: Ptr): number {
  env.view.setFloat32(whole, Math.trunc(x), true);
  return fractionOf(env, x);
}

export { ceil as ceilf, floor as floorf, round as roundf, trunc as truncf };
export { rint as nearbyint, rint as nearbyintf, rint as rintf };
export { lrint as lrintf, lround as llround, lround as llroundf, lround as lroundf };
