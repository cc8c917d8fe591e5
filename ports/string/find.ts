// Searches for one byte. Each looks at the low byte of `c` only.
import type { Env, Ptr, Size } from '../types.js';
import { strlen } from './length.js';

/** Finds the first `c` in `n` bytes, or returns NULL. Reads nothing after a match, so `n` may overstate. */
export function memchr({ mem }: Env, s: Ptr, c: number, n: Size): Ptr {
  const byte = c & 0xff;
  const end = Math.min(s + n, mem.length);
  for (let at = s; at < end; at++) {
    if (mem[at] === byte) return at;
  }
  return 0;
}

/** Finds the last `c` in `n` bytes, or returns NULL. */
export function memrchr({ mem }: Env, s: Ptr, c: number, n: Size): Ptr {
  const byte = c & 0xff;
  for (let at = s + n - 1; at >= s; at--) {
    if (mem[at] === byte) return at;
  }
  return 0;
}

/** Finds the first `c`, which the caller knows to be there. */
export function rawmemchr(env: Env, s: Ptr, c: number): Ptr {
  return memchr(env, s, c, env.mem.length - s);
}

/** Finds the first `c` in a string, or else the terminator. */
export function strchrnul({ mem }: Env, s: Ptr, c: number): Ptr {
  const byte = c & 0xff;
  let at = s;
  while (mem[at] && mem[at] !== byte) at++;
  return at;
}

/** Finds the first `c` in a string, or returns NULL. The terminator is part of the string. */
export function strchr(env: Env, s: Ptr, c: number): Ptr {
  const at = strchrnul(env, s, c);
  return env.mem[at] === (c & 0xff) ? at : 0;
}

/** Finds the last `c` in a string, or returns NULL. The terminator is part of the string. */
export function strrchr(env: Env, s: Ptr, c: number): Ptr {
  return memrchr(env, s, c, strlen(env, s) + 1);
}
