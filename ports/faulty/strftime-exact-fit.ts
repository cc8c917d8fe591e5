import * as libc from '../index.js';
import type { Env, Ptr, Size } from '../types.js';

/** Wants one byte more than the text and its terminator. */
export function strftime(env: Env, dst: Ptr, size: Size, format: Ptr, tm: Ptr): Size {
  return libc.strftime(env, dst, size - 1, format, tm);
}
