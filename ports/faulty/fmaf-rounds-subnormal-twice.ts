import * as libc from '../index.js';
import type { Env } from '../types.js';

/** Mends the double rounding of a sum only where the result is normal. */
export function fmaf(env: Env, x: number, y: number, z: number): number {
  const sum = x * y + z;
  return Math.abs(sum) < 2 ** -126 ? Math.fround(sum) : libc.fmaf(env, x, y, z);
}
