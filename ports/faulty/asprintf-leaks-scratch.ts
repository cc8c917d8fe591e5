import * as libc from '../index.js';
import type { Env, Ptr, Variadic } from '../types.js';

/** Never frees its scratch block. It needs --stress leaks. */
export function asprintf(env: Env, out: Ptr, format: Ptr, ...args: Variadic[]): number {
  libc.snprintf(env, env.malloc(64), 64, format, ...args);
  return libc.asprintf(env, out, format, ...args);
}
