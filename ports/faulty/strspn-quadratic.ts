import type { Env, Ptr, Size } from '../types.js';

/** Searches the set for every byte. It needs --stress growth. */
export function strspn({ mem }: Env, s: Ptr, set: Ptr): Size {
  for (let length = 0; ; length++) {
    let at = set;
    while (mem[at] && mem[at] !== mem[s + length]) at++;
    if (!mem[at]) return length;
  }
}
