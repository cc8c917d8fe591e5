import type { Env, Ptr } from '../types.js';

/** Tries the needle at every place. It needs --stress growth. */
export function strstr(env: Env, haystack: Ptr, needle: Ptr): Ptr {
  const { mem } = env;
  for (let start = haystack; ; start++) {
    let i = 0;
    while (mem[needle + i] && mem[needle + i] === mem[start + i]) i++;
    if (!mem[needle + i]) return start;
    if (!mem[start]) return 0;
  }
}
