import type { Env, Ptr, Size } from '../types.js';

/** Coerces the count with `n | 0`, which makes 2^31 negative. */
export function memchr({ mem }: Env, s: Ptr, c: number, n: Size): Ptr {
  const count = n | 0;
  for (let i = 0; i < count; i++) {
    if (mem[s + i] === (c & 0xff)) return s + i;
  }
  return 0;
}
