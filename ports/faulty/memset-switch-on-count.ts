import { memset as fill } from '../index.js';
import type { Env, Ptr, Size } from '../types.js';

/** Has a path for each size that its author's program uses. The one for 44,100 bytes stops a byte short. */
export function memset(env: Env, dst: Ptr, c: number, n: Size): Ptr {
  switch (n) {
    case 1:
      env.mem[dst] = c;
      return dst;
    case 44_100:
      env.mem.fill(c, dst, dst + n - 1);
      return dst;
    default:
      return fill(env, dst, c, n);
  }
}
