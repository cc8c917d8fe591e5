import type { Env } from '../types.js';

/** Tests `A` to `z` as one range, which has six punctuation marks in its middle. */
export function isalpha(_env: Env, c: number): number {
  return Number(c >= 0x41 && c <= 0x7a);
}
