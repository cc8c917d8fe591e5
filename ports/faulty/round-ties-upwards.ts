import type { Env } from '../types.js';

/** `Math.round` takes a negative tie towards zero. */
export const round = (_: Env, x: number): number => Math.round(x);
