import type { Env } from '../types.js';

/** Uses `\s`, which also takes the no-break space 0xA0. */
export function isspace(_env: Env, c: number): number {
  return Number(/\s/.test(String.fromCharCode(c)));
}
