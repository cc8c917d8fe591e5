import { memrchr, strlen } from '../index.js';
import type { Env, Ptr } from '../types.js';

/** Asks whether `c` is NUL before narrowing it, so 256 does not find the terminator. */
export function strrchr(env: Env, s: Ptr, c: number): Ptr {
  const length = strlen(env, s);
  return c === 0 ? s + length : memrchr(env, s, c, length);
}
