import type { Env } from '../types.js';

/** Subtracts the fraction, which leaves +0 of a small negative number. */
export const trunc = (_: Env, x: number): number => (Number.isFinite(x) && x !== 0 ? x - (x % 1) : x);
