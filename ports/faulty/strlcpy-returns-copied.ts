import { strnlen } from '../index.js';
import { copyAndTerminate } from '../string/copy.js';
import type { Env, Ptr, Size } from '../types.js';

/** Returns how much it copied, which hides truncation from the caller. */
export function strlcpy(env: Env, dst: Ptr, src: Ptr, size: Size): Size {
  if (size === 0) return 0;
  return copyAndTerminate(env, dst, src, strnlen(env, src, size - 1)) - dst;
}
