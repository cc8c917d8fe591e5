import { memmove } from '../index.js';
import type { Env, Ptr, Size } from '../types.js';

/** Takes the destination first, like `memmove`. */
export function bcopy(env: Env, dst: Ptr, src: Ptr, n: Size): void {
  memmove(env, dst, src, n);
}
