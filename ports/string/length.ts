import type { Env, Ptr, Size } from '../types.js';

/** Counts the bytes before the terminator. */
export function strlen({ mem }: Env, s: Ptr): Size {
  let end = s;
  while (mem[end]) end++;
  return end - s;
}

/** Counts the bytes before the terminator, up to `n`. Needs no terminator if `s` has `n` bytes. */
export function strnlen({ mem }: Env, s: Ptr, n: Size): Size {
  let length = 0;
  while (length < n && mem[s + length]) length++;
  return length;
}
