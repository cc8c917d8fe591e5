import { strchr, strlen, strncasecmp } from '../index.js';
import type { Env, Ptr } from '../types.js';

/** Picks candidates with `strchr`, so the first byte has to match in case too. */
export function strcasestr(env: Env, haystack: Ptr, needle: Ptr): Ptr {
  const { mem } = env;
  const length = strlen(env, needle);
  if (length === 0) return haystack;
  let at = strchr(env, haystack, mem[needle]);
  while (at !== 0 && strncasecmp(env, at, needle, length) !== 0) at = strchr(env, at + 1, mem[needle]);
  return at;
}
