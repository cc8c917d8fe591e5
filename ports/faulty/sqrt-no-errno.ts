import type { Env } from '../types.js';

/** Does not set `EDOM`. */
export const sqrt = (_: Env, x: number): number => Math.sqrt(x);
