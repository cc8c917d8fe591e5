import * as libc from '../index.js';
import { ERANGE } from '../errno.js';
import type { Env, Ptr } from '../types.js';

/** Takes an `ERANGE` from before the call for its own underflow. It needs --stress errno. */
export function strtod(env: Env, s: Ptr, end: Ptr): number {
  const before = env.errno;
  const value = libc.strtod(env, s, end);
  return before === ERANGE && Math.abs(value) < 1 ? 0 * value : value;
}
