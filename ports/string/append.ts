import type { Env, Ptr, Size } from '../types.js';
import { copyAndTerminate, strcpy, strlcpy } from './copy.js';
import { strlen, strnlen } from './length.js';

/** Copies `src` to the end of the string in `dst`. */
export function strcat(env: Env, dst: Ptr, src: Ptr): Ptr {
  strcpy(env, dst + strlen(env, dst), src);
  return dst;
}

/** Appends at most `n` bytes of `src`, and then always a terminator. */
export function strncat(env: Env, dst: Ptr, src: Ptr, n: Size): Ptr {
  copyAndTerminate(env, dst + strlen(env, dst), src, strnlen(env, src, n));
  return dst;
}

/**
 * Appends what fits in a buffer of `size` bytes, and returns the length that the whole would have had.
 * A `dst` with no terminator in `size` bytes counts as that long, and stays as it is.
 */
export function strlcat(env: Env, dst: Ptr, src: Ptr, size: Size): Size {
  const used = strnlen(env, dst, size);
  return used + strlcpy(env, dst + used, src, size - used);
}
