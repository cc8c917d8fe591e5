import type { Env, Ptr } from '../types.js';

const fold = (byte: number): number => (byte >= 0x61 && byte <= 0x7a ? byte - 0x20 : byte);

/** Folds to upper case, which puts the letters before `[`, `_` and their neighbours. */
export function strcasecmp({ mem }: Env, a: Ptr, b: Ptr): number {
  let i = 0;
  while (mem[a + i] && fold(mem[a + i]) === fold(mem[b + i])) i++;
  return fold(mem[a + i]) - fold(mem[b + i]);
}
