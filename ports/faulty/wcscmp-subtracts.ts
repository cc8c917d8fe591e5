import type { Env, Ptr } from '../types.js';

/** Returns the difference of two units in 32 bits, which overflows when they are far apart. */
export function wcscmp({ view }: Env, a: Ptr, b: Ptr): number {
  for (let i = 0; ; i += 4) {
    const left = view.getInt32(a + i, true);
    const right = view.getInt32(b + i, true);
    if (left !== right || left === 0) return (left - right) | 0;
  }
}
