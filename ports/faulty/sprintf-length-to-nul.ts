import { sprintf as correct } from '../stdio/printf.js';
import { strlen } from '../string/length.js';
import type { Env, Ptr, Variadic } from '../types.js';

/** Measures its result with `strlen`, which stops at a NUL from `%c`. */
export function sprintf(env: Env, dst: Ptr, format: Ptr, ...args: Variadic[]): number {
  return correct(env, dst, format, ...args) < 0 ? -1 : strlen(env, dst);
}
