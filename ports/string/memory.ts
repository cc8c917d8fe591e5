import type { Env, Ptr, Size } from '../types.js';
import { memchr } from './find.js';

/** Up to this many bytes, a loop is done before a typed-array method has started. */
const SHORT = 16;

/** Copies `n` bytes between areas that may overlap. */
export function memmove({ mem }: Env, dst: Ptr, src: Ptr, n: Size): Ptr {
  if (n > SHORT) {
    mem.copyWithin(dst, src, src + n);
  } else if (dst < src) {
    for (let i = 0; i < n; i++) mem[dst + i] = mem[src + i];
  } else {
    for (let i = n - 1; i >= 0; i--) mem[dst + i] = mem[src + i];
  }
  return dst;
}

/** Copies `n` bytes between areas that do not overlap. */
export function memcpy(env: Env, dst: Ptr, src: Ptr, n: Size): Ptr {
  return memmove(env, dst, src, n);
}

/** `memcpy`, returning the end of what it wrote. */
export function mempcpy(env: Env, dst: Ptr, src: Ptr, n: Size): Ptr {
  return memcpy(env, dst, src, n) + n;
}

/**
 * Copies up to and including the first byte `c`, and returns the end.
 * With no `c` in `n` bytes, copies those and returns NULL.
 */
export function memccpy(env: Env, dst: Ptr, src: Ptr, c: number, n: Size): Ptr {
  const stop = memchr(env, src, c, n);
  if (stop !== 0) return mempcpy(env, dst, src, stop - src + 1);
  memcpy(env, dst, src, n);
  return 0;
}

/** Writes the low byte of `c`, `n` times. */
export function memset({ mem }: Env, s: Ptr, c: number, n: Size): Ptr {
  if (n > SHORT) {
    mem.fill(c, s, s + n);
  } else {
    for (let i = 0; i < n; i++) mem[s + i] = c;
  }
  return s;
}

/** Writes `n` zeros. In C it differs from `bzero` only in that a compiler may not remove the call. */
export function explicit_bzero(env: Env, s: Ptr, n: Size): void {
  memset(env, s, 0, n);
}

/** XORs `n` bytes with 42. A second call undoes the first. */
export function memfrob({ mem }: Env, s: Ptr, n: Size): Ptr {
  for (let i = 0; i < n; i++) mem[s + i] ^= 42;
  return s;
}
