import * as libc from '../index.js';
import type { Env, Ptr, Size } from '../types.js';

/** Copies to whatever `malloc` returned. It needs --stress oom. */
export function strndup(env: Env, s: Ptr, n: Size): Ptr {
  const length = libc.strnlen(env, s, n);
  const block = env.malloc(length + 1);
  libc.memcpy(env, block, s, length);
  env.mem[block + length] = 0;
  return block;
}
