import { memcpy, strlen } from '../index.js';
import type { Env, Ptr } from '../types.js';

/** Copies the bytes of the string, but not its terminator. */
export function strcpy(env: Env, dst: Ptr, src: Ptr): Ptr {
  return memcpy(env, dst, src, strlen(env, src));
}
