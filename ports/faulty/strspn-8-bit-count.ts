import { strchr } from '../index.js';
import type { Env, Ptr, Size } from '../types.js';

/** Keeps its count in a byte, which wraps at 256. */
export function strspn(env: Env, s: Ptr, accept: Ptr): Size {
  const { mem } = env;
  let count = 0;
  for (let at = s; mem[at] && strchr(env, accept, mem[at]) !== 0; at++) count = (count + 1) & 0xff;
  return count;
}
