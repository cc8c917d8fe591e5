import type { Env, Ptr, Size } from '../types.js';

/** Looks for `c` itself, not for its low byte. */
export function memchr({ mem }: Env, s: Ptr, c: number, n: Size): Ptr {
  const offset = mem.subarray(s, s + n).indexOf(c);
  return offset < 0 ? 0 : s + offset;
}
