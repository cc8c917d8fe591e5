import { memcmp } from '../index.js';
import type { Env, Ptr, Size } from '../types.js';

/** Goes on comparing after both strings have ended, like `memcmp`. */
export function strncmp(env: Env, a: Ptr, b: Ptr, n: Size): number {
  const { mem } = env;
  return memcmp(env, a, b, Math.min(n, mem.length - Math.max(a, b)));
}
