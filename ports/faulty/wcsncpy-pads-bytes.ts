import { memset } from '../string/memory.js';
import { wcsnlen, wmemcpy } from '../wchar.js';
import type { Env, Ptr, Size } from '../types.js';

/** Pads with one byte, not one unit, for each unit that is left. */
export function wcsncpy(env: Env, dst: Ptr, src: Ptr, n: Size): Ptr {
  const length = wcsnlen(env, src, n);
  memset(env, dst + 4 * length, 0, n - length);
  return wmemcpy(env, dst, src, length);
}
