import * as libc from '../index.js';
import type { Env, Ptr } from '../types.js';

/** Reads its cursor as a signed integer. It needs --stress high. */
export function strsep(env: Env, cursor: Ptr, delimiters: Ptr): Ptr {
  return env.view.getInt32(cursor, true) > 0 ? libc.strsep(env, cursor, delimiters) : 0;
}
