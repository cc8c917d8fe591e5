import type { Env, Ptr, Size } from '../types.js';
import { strlen, strnlen } from './length.js';
import { memcpy, mempcpy, memset } from './memory.js';

/** Writes `length` bytes of `src` and a terminator, and returns the address of the terminator. */
export function copyAndTerminate(env: Env, dst: Ptr, src: Ptr, length: Size): Ptr {
  const end = mempcpy(env, dst, src, length);
  env.mem[end] = 0;
  return end;
}

/** Copies `src` with its terminator. */
export function strcpy(env: Env, dst: Ptr, src: Ptr): Ptr {
  stpcpy(env, dst, src);
  return dst;
}

/** `strcpy`, returning the address of the new terminator. */
export function stpcpy(env: Env, dst: Ptr, src: Ptr): Ptr {
  return copyAndTerminate(env, dst, src, strlen(env, src));
}

/** Writes exactly `n` bytes: `src`, then zeros. Leaves no terminator if `src` has `n` bytes or more. */
export function strncpy(env: Env, dst: Ptr, src: Ptr, n: Size): Ptr {
  stpncpy(env, dst, src, n);
  return dst;
}

/** `strncpy`, returning the address of the first zero, or `dst + n` if it wrote none. */
export function stpncpy(env: Env, dst: Ptr, src: Ptr, n: Size): Ptr {
  const length = strnlen(env, src, n);
  const end = mempcpy(env, dst, src, length);
  memset(env, end, 0, n - length);
  return end;
}

/** Copies as much of `src` as fits in `size` bytes with a terminator. Returns the length of all of `src`. */
export function strlcpy(env: Env, dst: Ptr, src: Ptr, size: Size): Size {
  const length = strlen(env, src);
  if (size > 0) copyAndTerminate(env, dst, src, Math.min(length, size - 1));
  return length;
}

/**
 * Writes at most `n` bytes of the collation key of `src`, and returns its length.
 * In the C locale the key is `src`.
 */
export function strxfrm(env: Env, dst: Ptr, src: Ptr, n: Size): Size {
  const length = strlen(env, src);
  memcpy(env, dst, src, Math.min(length + 1, n));
  return length;
}
