import * as libc from '../index.js';
import type { Env, Ptr, Size, Variadic } from '../types.js';

/** Prints every NaN without a minus. It needs --stress nan. */
export function snprintf(env: Env, dst: Ptr, size: Size, format: Ptr, ...args: Variadic[]): number {
  return libc.snprintf(env, dst, size, format, ...args.map((arg) => (Number.isNaN(arg) ? NaN : arg)));
}
