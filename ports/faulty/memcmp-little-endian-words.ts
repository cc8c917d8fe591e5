import type { Env, Ptr, Size } from '../types.js';

/** Orders little-endian words, so the last difference in a word decides instead of the first. */
export function memcmp({ mem, view }: Env, a: Ptr, b: Ptr, n: Size): number {
  let i = 0;
  for (; i + 4 <= n; i += 4) {
    const difference = view.getUint32(a + i, true) - view.getUint32(b + i, true);
    if (difference !== 0) return Math.sign(difference);
  }
  for (; i < n; i++) {
    if (mem[a + i] !== mem[b + i]) return mem[a + i] - mem[b + i];
  }
  return 0;
}
