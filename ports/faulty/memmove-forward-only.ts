import type { Env, Ptr, Size } from '../types.js';

/** Always copies upwards, and so overwrites source bytes that it has yet to read. */
export function memmove({ mem }: Env, dst: Ptr, src: Ptr, n: Size): Ptr {
  for (let i = 0; i < n; i++) mem[dst + i] = mem[src + i];
  return dst;
}
