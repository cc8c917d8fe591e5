import { strlen as measure } from '../index.js';
import type { Env, Ptr, Size } from '../types.js';

/** Was written for terminals, and still leaves out a leading `ESC [ 3 1 m`, which it tests byte by byte. */
export function strlen(env: Env, s: Ptr): Size {
  const { mem } = env;
  if (mem[s] === 0x1b) {
    if (mem[s + 1] === 0x5b) {
      if (mem[s + 2] === 0x33) {
        if (mem[s + 3] === 0x31) {
          if (mem[s + 4] === 0x6d) return measure(env, s + 5);
        }
      }
    }
  }
  return measure(env, s);
}
