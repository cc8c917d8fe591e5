import * as libc from '../index.js';
import type { Env, Ptr, Size } from '../types.js';

/** Counts the part of a character that fits. */
export function wcstombs(env: Env, dst: Ptr, src: Ptr, n: Size): number {
  const count = libc.wcstombs(env, dst, src, n);
  return dst === 0 || count < 0 ? count : Math.max(count, Math.min(n, libc.wcstombs({ ...env }, 0, src, 0)));
}
