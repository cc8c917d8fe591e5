import type { Env, Ptr, Size } from '../types.js';

/** Orders two areas of `n` bytes by their first difference. Bytes are unsigned. */
export function memcmp({ mem }: Env, a: Ptr, b: Ptr, n: Size): number {
  for (let i = 0; i < n; i++) {
    const difference = mem[a + i] - mem[b + i];
    if (difference !== 0) return difference;
  }
  return 0;
}

/** Orders two strings by their first difference. Bytes are unsigned, so a prefix comes first. */
export function strcmp(env: Env, a: Ptr, b: Ptr): number {
  return strncmp(env, a, b, env.mem.length);
}

/** `strcmp` of at most `n` bytes. */
export function strncmp({ mem }: Env, a: Ptr, b: Ptr, n: Size): number {
  for (let i = 0; i < n; i++) {
    const left = mem[a + i];
    const right = mem[b + i];
    if (left !== right || left === 0) return left - right;
  }
  return 0;
}

/** Orders two strings as the locale does. In the C locale that is `strcmp`. */
export function strcoll(env: Env, a: Ptr, b: Ptr): number {
  return strcmp(env, a, b);
}
