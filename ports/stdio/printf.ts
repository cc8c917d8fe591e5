// Formatted output in the C locale, with wide characters as UTF-8. `long double`, `%p`, `%m` and the `'` flag are left
// out: they throw, as does a format with an unknown conversion or too few arguments.
import { ENOMEM } from '../errno.js';
import type { Env, Ptr, Size, Variadic } from '../types.js';
import { print } from './print/print.js';

/**
 * Writes at most `size` bytes, the last of them a terminator, and returns the untruncated length.
 * If that exceeds `INT_MAX`, sets `EOVERFLOW` and returns -1.
 */
export function snprintf(env: Env, dst: Ptr, size: Size, format: Ptr, ...args: Variadic[]): number {
  return print(env, dst, size, format, args);
}

/** `snprintf` into a buffer that the caller knows to be large enough. */
export function sprintf(env: Env, dst: Ptr, format: Ptr, ...args: Variadic[]): number {
  return print(env, dst, env.mem.length - dst, format, args);
}

/** `sprintf` into a new block, whose address it stores at `out`. Without room, sets `ENOMEM` and returns -1. */
export function asprintf(env: Env, out: Ptr, format: Ptr, ...args: Variadic[]): number {
  const length = print(env, 0, 0, format, args);
  if (length < 0) return -1;
  const block = env.malloc(length + 1);
  if (block === 0) {
    env.errno = ENOMEM;
    return -1;
  }
  print(env, block, length + 1, format, args);
  env.view.setUint32(out, block, true);
  return length;
}
