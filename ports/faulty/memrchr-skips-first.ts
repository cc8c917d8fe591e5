import type { Env, Ptr, Size } from '../types.js';

/** Counts down to 1, so it never looks at the first byte. */
export function memrchr({ mem }: Env, s: Ptr, c: number, n: Size): Ptr {
  for (let i = n - 1; i > 0; i--) {
    if (mem[s + i] === (c & 0xff)) return s + i;
  }
  return 0;
}
