import type { Env, Ptr, Size } from '../types.js';

/** Finds the index of a unit with `>> 2`. It needs --stress high. */
export function wcslen({ mem }: Env, s: Ptr): Size {
  const units = new Int32Array(mem.buffer, 0, mem.length / 4);
  let length = 0;
  while (units[(s >> 2) + length]) length++;
  return length;
}
