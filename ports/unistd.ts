import type { Env, Ptr } from './types.js';

/** Copies `n` bytes, exchanging each pair. An odd last byte is left out, and a negative `n` does nothing. */
export function swab({ mem }: Env, src: Ptr, dst: Ptr, n: number): void {
  for (let i = 0; i + 1 < n; i += 2) {
    const first = mem[src + i];
    mem[dst + i] = mem[src + i + 1];
    mem[dst + i + 1] = first;
  }
}
