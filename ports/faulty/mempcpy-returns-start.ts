import { memcpy } from '../index.js';
import type { Env, Ptr, Size } from '../types.js';

/** Returns the start of the destination, like `memcpy`. */
export function mempcpy(env: Env, dst: Ptr, src: Ptr, n: Size): Ptr {
  return memcpy(env, dst, src, n);
}
