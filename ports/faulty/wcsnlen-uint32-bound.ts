import { wcsnlen as correct } from '../wchar.js';
import type { Env, Ptr, Size } from '../types.js';

/** Turns the bound into bytes in 32 bits, where 2^30 units come to 0. */
export function wcsnlen(env: Env, s: Ptr, n: Size): Size {
  return correct(env, s, (n << 2) >>> 2);
}
