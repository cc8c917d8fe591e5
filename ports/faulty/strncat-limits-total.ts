import { strlen, strnlen } from '../index.js';
import { copyAndTerminate } from '../string/copy.js';
import type { Env, Ptr, Size } from '../types.js';

/** Takes `n` for the limit of the whole result, not of what is appended. */
export function strncat(env: Env, dst: Ptr, src: Ptr, n: Size): Ptr {
  const used = strlen(env, dst);
  copyAndTerminate(env, dst + used, src, strnlen(env, src, Math.max(n - used, 0)));
  return dst;
}
