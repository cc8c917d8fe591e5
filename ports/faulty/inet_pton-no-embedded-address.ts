import * as libc from '../index.js';
import { readString } from '../support/env.js';
import type { Env, Ptr } from '../types.js';

/** Takes an IPv4 address only after `::ffff:`. */
export function inet_pton(env: Env, af: number, s: Ptr, dst: Ptr): number {
  const text = readString(env, s);
  return af === 10 && text.includes('.') && !text.startsWith('::ffff:') ? 0 : libc.inet_pton(env, af, s, dst);
}
