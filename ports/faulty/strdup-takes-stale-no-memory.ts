import * as libc from '../index.js';
import { ENOMEM } from '../errno.js';
import type { Env, Ptr } from '../types.js';

/** Looks at `errno` to see whether it got a block. It needs --stress errno. */
export function strdup(env: Env, s: Ptr): Ptr {
  const block = libc.strdup(env, s);
  return env.errno === ENOMEM ? 0 : block;
}
