import * as libc from '../index.js';
import { writeString } from '../support/env.js';
import type { Env, Ptr } from '../types.js';

/** Spreads all the bytes into one call. */
export function strcpy(env: Env, dst: Ptr, src: Ptr): Ptr {
  return writeString(env, dst, String.fromCharCode(...env.mem.subarray(src, src + libc.strlen(env, src))));
}
