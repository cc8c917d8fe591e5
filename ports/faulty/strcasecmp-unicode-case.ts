import type { Env, Ptr } from '../types.js';

const fold = (byte: number): number => String.fromCharCode(byte).toLowerCase().charCodeAt(0);

/** Folds with `toLowerCase`, which also changes the accented letters of Latin-1. */
export function strcasecmp({ mem }: Env, a: Ptr, b: Ptr): number {
  let i = 0;
  while (mem[a + i] && fold(mem[a + i]) === fold(mem[b + i])) i++;
  return fold(mem[a + i]) - fold(mem[b + i]);
}
