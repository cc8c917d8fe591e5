import type { Env, Ptr, Size } from '../types.js';

/** Compares bytes as signed `char`. */
export function memcmp({ view }: Env, a: Ptr, b: Ptr, n: Size): number {
  for (let i = 0; i < n; i++) {
    const difference = view.getInt8(a + i) - view.getInt8(b + i);
    if (difference !== 0) return difference;
  }
  return 0;
}
