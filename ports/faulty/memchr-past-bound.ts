import type { Env, Ptr, Size } from '../types.js';

/** Looks at one byte more than `n`. */
export function memchr({ mem }: Env, s: Ptr, c: number, n: Size): Ptr {
  const offset = mem.subarray(s, s + n + 1).indexOf(c & 0xff);
  return offset < 0 ? 0 : s + offset;
}
