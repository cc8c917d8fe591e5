import type { Env, Ptr, Size } from '../types.js';

/** Spreads `c` over a word without narrowing it to a byte first. */
export function memset({ mem, view }: Env, s: Ptr, c: number, n: Size): Ptr {
  const word = c | (c << 8) | (c << 16) | (c << 24);
  let i = 0;
  for (; i + 4 <= n; i += 4) view.setInt32(s + i, word, true);
  for (; i < n; i++) mem[s + i] = c;
  return s;
}
