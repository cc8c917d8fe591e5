import type { Env, Ptr } from '../types.js';

/** Compares bytes as signed `char`, so those from 0x80 up come first. */
export function strcmp({ mem, view }: Env, a: Ptr, b: Ptr): number {
  let i = 0;
  while (mem[a + i] && mem[a + i] === mem[b + i]) i++;
  return view.getInt8(a + i) - view.getInt8(b + i);
}
