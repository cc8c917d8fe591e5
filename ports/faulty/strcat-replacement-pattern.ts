import { strlen } from '../index.js';
import type { Env, Ptr } from '../types.js';
import { binaryText } from './parts/text.js';

/** Puts `src` in place of the terminator with `replace`, which expands `$&` and `$$` in it. */
export function strcat(env: Env, dst: Ptr, src: Ptr): Ptr {
  const end = dst + strlen(env, dst);
  const tail = '\0'.replace('\0', `${binaryText(env, src)}\0`);
  for (let i = 0; i < tail.length; i++) env.mem[end + i] = tail.charCodeAt(i);
  return dst;
}
