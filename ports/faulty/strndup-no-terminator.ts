import { memcpy, strnlen } from '../index.js';
import type { Env, Ptr, Size } from '../types.js';

/** Writes no terminator, as if `malloc` zeroed its blocks. */
export function strndup(env: Env, s: Ptr, n: Size): Ptr {
  const length = strnlen(env, s, n);
  const block = env.malloc(length + 1);
  return block === 0 ? 0 : memcpy(env, block, s, length);
}
