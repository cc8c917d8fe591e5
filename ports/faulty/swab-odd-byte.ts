import type { Env, Ptr } from '../types.js';

/** Rounds an odd count up instead of down. */
export function swab({ mem }: Env, src: Ptr, dst: Ptr, n: number): void {
  for (let i = 0; i < n; i += 2) {
    const first = mem[src + i];
    mem[dst + i] = mem[src + i + 1];
    mem[dst + i + 1] = first;
  }
}
