import { strlen } from '../index.js';
import type { Env, Ptr } from '../types.js';

const decoder = new TextDecoder();

/** Compares decoded text, in which all broken UTF-8 is the same replacement character. */
export function strcmp(env: Env, a: Ptr, b: Ptr): number {
  const { mem } = env;
  const left = decoder.decode(mem.subarray(a, a + strlen(env, a)));
  const right = decoder.decode(mem.subarray(b, b + strlen(env, b)));
  return Number(left > right) - Number(left < right);
}
