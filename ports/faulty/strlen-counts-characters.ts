import type { Env, Ptr, Size } from '../types.js';

const decoder = new TextDecoder();

/** Decodes the string as UTF-8, and counts characters instead of bytes. */
export function strlen({ mem }: Env, s: Ptr): Size {
  return decoder.decode(mem.subarray(s, mem.indexOf(0, s))).length;
}
