import { memchr, memcpy } from '../index.js';
import type { Env, Ptr, Size } from '../types.js';

/** Stops before the byte `c` instead of after it. */
export function memccpy(env: Env, dst: Ptr, src: Ptr, c: number, n: Size): Ptr {
  const stop = memchr(env, src, c, n);
  memcpy(env, dst, src, stop === 0 ? n : stop - src);
  return stop === 0 ? 0 : dst + (stop - src) + 1;
}
