import { ENOMEM } from '../errno.js';
import type { Env, Ptr, Size } from '../types.js';
import { copyAndTerminate } from './copy.js';
import { strlen, strnlen } from './length.js';

function duplicate(env: Env, s: Ptr, length: Size): Ptr {
  const block = env.malloc(length + 1);
  if (block === 0) env.errno = ENOMEM;
  else copyAndTerminate(env, block, s, length);
  return block;
}

/** Copies `s` into a new block. Without room, sets `ENOMEM` and returns NULL. */
export function strdup(env: Env, s: Ptr): Ptr {
  return duplicate(env, s, strlen(env, s));
}

/** `strdup` of at most `n` bytes. The copy always has a terminator. */
export function strndup(env: Env, s: Ptr, n: Size): Ptr {
  return duplicate(env, s, strnlen(env, s, n));
}
