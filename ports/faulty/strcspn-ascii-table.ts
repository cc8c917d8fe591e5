import type { Env, Ptr, Size } from '../types.js';

/** Its table has 128 entries, so a byte from 0x80 up is never in the set. */
export function strcspn({ mem }: Env, s: Ptr, reject: Ptr): Size {
  const rejected = new Uint8Array(128);
  for (let at = reject; mem[at]; at++) rejected[mem[at]] = 1;
  let length = 0;
  while (mem[s + length] && !rejected[mem[s + length]]) length++;
  return length;
}
