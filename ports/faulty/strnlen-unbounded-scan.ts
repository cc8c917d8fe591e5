import type { Env, Ptr, Size } from '../types.js';

/** Looks for a NUL first and applies the bound afterwards, which fails if memory ends before one. */
export function strnlen({ mem }: Env, s: Ptr, n: Size): Size {
  return Math.min(mem.indexOf(0, s) - s, n);
}
