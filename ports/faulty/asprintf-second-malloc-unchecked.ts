import * as libc from '../index.js';
import type { Env, Ptr, Variadic } from '../types.js';

/** Checks for its scratch block, and not for its result. It needs --stress oom. */
export function asprintf(env: Env, out: Ptr, format: Ptr, ...args: Variadic[]): number {
  const length = libc.asprintf(env, out, format, ...args);
  if (length < 0) return length;
  const scratch = env.view.getUint32(out, true);
  env.view.setUint32(out, libc.memcpy(env, env.malloc(length + 1), scratch, length + 1), true);
  env.free(scratch);
  return length;
}
