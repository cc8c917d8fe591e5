import type { Env, Ptr, Size } from '../types.js';

/** Coerces the bound with `n >>> 0`, which makes 2^32 and `SIZE_MAX` zero. */
export function strnlen({ mem }: Env, s: Ptr, n: Size): Size {
  const bound = n >>> 0;
  let length = 0;
  while (length < bound && mem[s + length]) length++;
  return length;
}
