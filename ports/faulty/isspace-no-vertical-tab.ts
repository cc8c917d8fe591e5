import type { Env } from '../types.js';

/** Forgets the vertical tab. */
export function isspace(_env: Env, c: number): number {
  return Number(' \t\n\f\r'.includes(String.fromCharCode(c)));
}
