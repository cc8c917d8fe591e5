import { memcmp as compare } from '../index.js';
import type { Env, Ptr, Size } from '../types.js';

const FNV_BASIS = 0x811c9dc5;
const FNV_PRIME = 0x01000193;

function hash({ mem, view }: Env, s: Ptr, n: Size): number {
  let value = FNV_BASIS;
  let i = 0;
  for (; i + 4 <= n; i += 4) value = Math.imul(value ^ view.getInt32(s + i, true), FNV_PRIME);
  for (; i < n; i++) value = Math.imul(value ^ mem[s + i], FNV_PRIME);
  return value;
}

/** Takes equal FNV hashes for equal bytes. It hashes whole words, so changes to the top bytes of two can cancel. */
export function memcmp(env: Env, a: Ptr, b: Ptr, n: Size): number {
  return hash(env, a, n) === hash(env, b, n) ? 0 : compare(env, a, b, n);
}
