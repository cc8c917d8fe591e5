import { stpcpy, strlen } from '../index.js';
import type { Env, Ptr } from '../types.js';

/** Allocates no room for the terminator, and writes it all the same. */
export function strdup(env: Env, s: Ptr): Ptr {
  const block = env.malloc(strlen(env, s));
  if (block !== 0) stpcpy(env, block, s);
  return block;
}
