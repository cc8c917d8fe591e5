import type { Env, Ptr, Size } from '../types.js';

/** Its test for overlap misses areas that share exactly one byte. */
export function memmove({ mem }: Env, dst: Ptr, src: Ptr, n: Size): Ptr {
  if (dst > src && dst < src + n - 1) {
    for (let i = n - 1; i >= 0; i--) mem[dst + i] = mem[src + i];
  } else {
    for (let i = 0; i < n; i++) mem[dst + i] = mem[src + i];
  }
  return dst;
}
