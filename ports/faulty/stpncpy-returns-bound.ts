import { strncpy } from '../index.js';
import type { Env, Ptr, Size } from '../types.js';

/** Returns the end of the padding instead of its start. */
export function stpncpy(env: Env, dst: Ptr, src: Ptr, n: Size): Ptr {
  return strncpy(env, dst, src, n) + n;
}
