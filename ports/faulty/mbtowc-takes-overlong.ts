import * as libc from '../index.js';
import type { Env, Ptr, Size } from '../types.js';

/** Takes three bytes for a character that two would hold. */
export function mbtowc(env: Env, wc: Ptr, s: Ptr, n: Size): number {
  const [lead, second, third] = env.mem.subarray(s, s + Math.min(n, 3));
  if (lead !== 0xe0 || second >> 6 !== 2 || third >> 6 !== 2) return libc.mbtowc(env, wc, s, n);
  if (wc !== 0) env.view.setInt32(wc, ((second & 0x3f) << 6) | (third & 0x3f), true);
  return 3;
}
