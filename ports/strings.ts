import { tolower } from './ctype.js';
import { memcmp } from './string/compare.js';
import { strchr, strrchr } from './string/find.js';
import { memmove, memset } from './string/memory.js';
import type { Env, Ptr, Size } from './types.js';

/** `memmove` with the source first and no result. */
export function bcopy(env: Env, src: Ptr, dst: Ptr, n: Size): void {
  memmove(env, dst, src, n);
}

/** Writes `n` zeros. */
export function bzero(env: Env, s: Ptr, n: Size): void {
  memset(env, s, 0, n);
}

/**
 * Returns 0 if the first `n` bytes are equal.
 * As in glibc, the result otherwise orders them like `memcmp`.
 */
export function bcmp(env: Env, a: Ptr, b: Ptr, n: Size): number {
  return memcmp(env, a, b, n);
}

/** The BSD name of `strchr`. */
export function index(env: Env, s: Ptr, c: number): Ptr {
  return strchr(env, s, c);
}

/** The BSD name of `strrchr`. */
export function rindex(env: Env, s: Ptr, c: number): Ptr {
  return strrchr(env, s, c);
}

/** Orders two strings as if their ASCII letters were lower case, so `_` comes before `A`. */
export function strcasecmp(env: Env, a: Ptr, b: Ptr): number {
  return strncasecmp(env, a, b, env.mem.length);
}

/** `strcasecmp` of at most `n` bytes. */
export function strncasecmp(env: Env, a: Ptr, b: Ptr, n: Size): number {
  const { mem } = env;
  for (let i = 0; i < n; i++) {
    const left = tolower(env, mem[a + i]);
    const right = tolower(env, mem[b + i]);
    if (left !== right || left === 0) return left - right;
  }
  return 0;
}
