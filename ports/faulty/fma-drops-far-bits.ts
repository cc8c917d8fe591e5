import * as libc from '../index.js';
import { aligned, exactly, nearest } from '../math/exact.js';
import { DOUBLE } from '../stdlib/float-rounding.js';
import type { Env } from '../types.js';

/** Where the addend is the larger term, keeps 128 bits of the sum and no note of the rest. */
export function fma(env: Env, x: number, y: number, z: number): number {
  if (!(Math.abs(x * y) < Math.abs(z) / 2 && Number.isFinite(z))) return libc.fma(env, x, y, z);
  const [a, b] = [exactly(x), exactly(y)];
  const whole = { whole: a.whole * b.whole, exponent: a.exponent + b.exponent };
  const [product, addend, exponent] = aligned(whole, exactly(z));
  const lost = Math.max(0, addend.toString(2).length - 128);
  return nearest(DOUBLE, (product + addend) >> BigInt(lost), exponent + lost);
}
