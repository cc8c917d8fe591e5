import { print } from '../stdio/print/print.js';
import type { Env, Ptr, Size, Variadic } from '../types.js';

/** Returns the length that it stored, not the length that it needed. */
export function snprintf(env: Env, dst: Ptr, size: Size, format: Ptr, ...args: Variadic[]): number {
  const length = print(env, dst, size, format, args);
  return size === 0 ? length : Math.min(length, size - 1);
}
