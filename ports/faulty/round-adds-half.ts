import * as libc from '../index.js';
import type { Env } from '../types.js';

/** Adding a half can round, before the fraction is cut off. */
export const round = (env: Env, x: number): number => libc.copysign(env, Math.floor(Math.abs(x) + 0.5), x);
