import * as libc from '../index.js';
import type { Env, Ptr, Size } from '../types.js';

/** Leaves the source at its start after an error. */
export function mbsrtowcs(env: Env, dst: Ptr, src: Ptr, n: Size, state: Ptr): number {
  const start = env.view.getUint32(src, true);
  const count = libc.mbsrtowcs(env, dst, src, n, state);
  if (count < 0) env.view.setUint32(src, start, true);
  return count;
}
