import type { Env, Ptr, Size } from '../types.js';

/** Fills up to the next word boundary without asking whether `n` reaches that far. */
export function memset({ mem }: Env, s: Ptr, c: number, n: Size): Ptr {
  if (n === 0) return s;
  let at = s;
  while (at % 4 !== 0) mem[at++] = c;
  mem.fill(c, at, s + n);
  return s;
}
