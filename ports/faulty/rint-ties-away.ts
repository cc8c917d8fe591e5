import * as libc from '../index.js';
import type { Env } from '../types.js';

/** Rounds a tie away from zero, and not to the even number. */
export const rint = (env: Env, x: number): number => libc.round(env, x);
