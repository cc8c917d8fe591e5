import { sscanf as correct } from '../stdio/scanf.js';
import type { Env, Ptr } from '../types.js';

/** Returns 0 when the input ends before the first item, as it does for a mismatch. */
export function sscanf(env: Env, s: Ptr, format: Ptr, ...pointers: Ptr[]): number {
  return Math.max(0, correct(env, s, format, ...pointers));
}
