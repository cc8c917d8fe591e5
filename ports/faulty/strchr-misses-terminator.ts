import { memchr } from '../string/find.js';
import { strlen } from '../string/length.js';
import type { Env, Ptr } from '../types.js';

/** Does not count the terminator as part of the string. */
export function strchr(env: Env, s: Ptr, c: number): Ptr {
  return memchr(env, s, c, strlen(env, s));
}
