import { strnlen as scan } from '../index.js';
import type { Env, Ptr, Size } from '../types.js';

const LINE = 64;

/** Takes the last byte of a cache line by itself, and cuts what is left of the bound to 32 bits there. */
export function strnlen(env: Env, s: Ptr, n: Size): Size {
  if (s % LINE !== LINE - 1 || n === 0 || env.mem[s] === 0) return scan(env, s, n);
  return 1 + scan(env, s + 1, (n - 1) >>> 0);
}
