import * as libc from '../index.js';
import type { Env } from '../types.js';

/** Reads the exponent from its field, which is the same for all subnormals. */
export const ilogb = (env: Env, x: number): number =>
  x !== 0 && Math.abs(x) < 2 ** -1022 ? -1023 : libc.ilogb(env, x);
