import { memcmp } from '../string/compare.js';
import type { Env, Ptr, Size } from '../types.js';

/** Compares bytes, and so looks at the least significant part of a unit first. */
export function wmemcmp(env: Env, a: Ptr, b: Ptr, n: Size): number {
  return memcmp(env, a, b, 4 * n);
}
