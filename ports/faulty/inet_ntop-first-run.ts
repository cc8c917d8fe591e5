import * as libc from '../index.js';
import { ENOSPC, fail } from '../errno.js';
import { writeString } from '../support/env.js';
import type { Env, Ptr } from '../types.js';

/** Shortens the first run of zeros, and not the longest. */
export function inet_ntop(env: Env, af: number, src: Ptr, dst: Ptr, size: number): Ptr {
  if (af !== 10 || env.view.getUint32(src) === 0) return libc.inet_ntop(env, af, src, dst, size);
  const groups = Array.from({ length: 8 }, (_, i) => env.view.getUint16(src + 2 * i).toString(16));
  const text = groups.join(':').replace(/:0(:0)+(:|$)/, '::');
  return text.length < size ? writeString(env, dst, text) : fail(env, ENOSPC, 0);
}
