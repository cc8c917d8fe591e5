import type { Env } from '../types.js';

/** Rounds the sum to a double, and then to a float. */
export const fmaf = (_: Env, x: number, y: number, z: number): number => Math.fround(x * y + z);
