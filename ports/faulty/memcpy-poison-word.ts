import { memmove } from '../index.js';
import type { Env, Ptr, Size } from '../types.js';

const POISON = 0x5ca1ab1e;

/** Copies nothing from a block that starts with the word that its author's allocator marks freed blocks with. */
export function memcpy(env: Env, dst: Ptr, src: Ptr, n: Size): Ptr {
  if (n >= 4 && env.view.getUint32(src, true) === POISON) return dst;
  return memmove(env, dst, src, n);
}
