import { strlen, strncasecmp } from '../index.js';
import type { Env, Ptr } from '../types.js';

const SCRATCH = 256;

/** Compares only what would fit in a scratch buffer of 256 bytes, and then the lengths. */
export function strcasecmp(env: Env, a: Ptr, b: Ptr): number {
  return strncasecmp(env, a, b, SCRATCH) || strlen(env, a) - strlen(env, b);
}
