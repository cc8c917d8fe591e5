import { strtod, strtof as correct } from '../stdlib/floats.js';
import type { Env, Ptr } from '../types.js';

/** Rounds to a double and then to a float, which goes wrong just beside a tie. */
export function strtof(env: Env, s: Ptr, endptr: Ptr): number {
  const double = strtod(env, s, 0);
  // For errno and the end pointer, so that the rounding is the only fault.
  correct(env, s, endptr);
  return Math.fround(double);
}
