import type { Env } from '../types.js';

/** Uses `toUpperCase`, which also changes the accented letters of Latin-1. */
export function toupper(_env: Env, c: number): number {
  return c < 0 ? c : String.fromCharCode(c).toUpperCase().charCodeAt(0);
}
