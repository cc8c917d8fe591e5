import { strchr } from '../index.js';
import type { Env, Ptr } from '../types.js';

/** Keeps the offset of each byte's last occurrence in a table of 16 bits. */
export function strrchr(env: Env, s: Ptr, c: number): Ptr {
  const byte = c & 0xff;
  const first = strchr(env, s, byte);
  if (first === 0 || byte === 0) return first;
  const { mem } = env;
  const lastOffsets = new Uint16Array(256);
  for (let at = first; mem[at]; at++) lastOffsets[mem[at]] = at - s;
  return s + lastOffsets[byte];
}
