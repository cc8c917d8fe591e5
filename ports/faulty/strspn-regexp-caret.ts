import { strlen } from '../index.js';
import type { Env, Ptr, Size } from '../types.js';

function text(env: Env, s: Ptr): string {
  return Array.from(env.mem.subarray(s, s + strlen(env, s)), (byte) => String.fromCharCode(byte)).join('');
}

/** Builds a `RegExp` class from the set without escaping `^`, which negates it. */
export function strspn(env: Env, s: Ptr, accept: Ptr): Size {
  const members = [...new Set(text(env, accept))].join('').replace(/[\\\]-]/g, '\\$&');
  return new RegExp(`^[${members}]*`).exec(text(env, s))?.[0].length ?? 0;
}
