import * as libc from '../index.js';
import type { Env, Ptr, Size } from '../types.js';

/** Keeps 19 bits of its count. */
export function memset(env: Env, dst: Ptr, c: number, n: Size): Ptr {
  return libc.memset(env, dst, c, n % 2 ** 19);
}
