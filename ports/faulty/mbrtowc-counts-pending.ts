import * as libc from '../index.js';
import type { Env, Ptr, Size } from '../types.js';

/** Counts the bytes of earlier calls too, when it completes a character. */
export function mbrtowc(env: Env, wc: Ptr, s: Ptr, n: Size, state: Ptr): number {
  const pending = state === 0 ? 0 : env.mem[state];
  const length = libc.mbrtowc(env, wc, s, n, state);
  return length > 0 ? pending + length : length;
}
