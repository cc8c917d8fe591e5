import * as libc from '../index.js';
import type { Env } from '../types.js';

/** At a tie, keeps the smaller quotient, and not the even one. */
export function remainder(env: Env, x: number, y: number): number {
  return 2 * Math.abs(x % y) === Math.abs(y) ? x % y : libc.remainder(env, x, y);
}
