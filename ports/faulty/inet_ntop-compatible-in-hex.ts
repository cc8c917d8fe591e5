import * as libc from '../index.js';
import { readString, writeString } from '../support/env.js';
import type { Env, Ptr } from '../types.js';

/** Writes `::1.0.1.1` as `::100:101`. */
export function inet_ntop(env: Env, af: number, src: Ptr, dst: Ptr, size: number): Ptr {
  if (libc.inet_ntop(env, af, src, dst, size) === 0) return 0;
  if (!/^::\d+\./.test(readString(env, dst))) return dst;
  const [high, low] = [12, 14].map((at) => env.view.getUint16(src + at).toString(16));
  return writeString(env, dst, `::${high}:${low}`.slice(0, size - 1));
}
