import { strlen } from '../index.js';
import type { Env, Ptr } from '../types.js';

const decoder = new TextDecoder('latin1');

/** Searches text from `TextDecoder('latin1')`, which is windows-1252 and so moves most of 0x80 to 0x9f. */
export function strchr(env: Env, s: Ptr, c: number): Ptr {
  // Without `stream`, some versions of Node take a short cut that decodes true Latin-1.
  const text = decoder.decode(env.mem.subarray(s, s + strlen(env, s) + 1), { stream: true });
  const index = text.indexOf(String.fromCharCode(c & 0xff));
  return index < 0 ? 0 : s + index;
}
