import type { Env } from '../types.js';

/** `Math.max` gives NaN if either operand is one. */
export const fmax = (_: Env, x: number, y: number): number => Math.max(x, y);
