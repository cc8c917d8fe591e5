import type { Env } from '../types.js';

/** Takes DEL for printable. */
export function isprint(_env: Env, c: number): number {
  return Number(c >= 0x20 && c <= 0x7f);
}
