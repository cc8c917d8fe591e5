import * as libc from '../index.js';
import type { Env, Ptr } from '../types.js';

/** Frees its copy of the needle only after a match. It needs --stress leaks. */
export function strcasestr(env: Env, haystack: Ptr, needle: Ptr): Ptr {
  const copy = libc.strdup(env, needle);
  const found = libc.strcasestr(env, haystack, copy);
  if (found !== 0) env.free(copy);
  return found;
}
