import type * as libc from '../index.js';
import { strlen } from '../string/length.js';
import type { Env, Ptr, Size } from '../types.js';

export const causes = [
  'no-terminator-when-cut', // as in strncpy, a source of n bytes or more leaves no terminator
  'signed-bytes', // the loop runs while the byte is positive
  'uint32-count', // the count is cut to 32 bits
  'short-destination-scan', // the end of dst is looked for in its first 256 bytes only
] as const;

export function portWith(has: (cause: (typeof causes)[number]) => boolean): Pick<typeof libc, 'strncat'> {
  const terminatesWhenCut = !has('no-terminator-when-cut');
  const highest = has('signed-bytes') ? 0x7f : 0xff;
  const countRange = has('uint32-count') ? 2 ** 32 : Infinity;
  const longest = has('short-destination-scan') ? 256 : Infinity;

  function strncat(env: Env, dst: Ptr, src: Ptr, n: Size): Ptr {
    const { mem } = env;
    const end = dst + Math.min(strlen(env, dst), longest);
    const count = n % countRange;
    let i = 0;
    for (; i < count && mem[src + i] > 0 && mem[src + i] <= highest; i++) mem[end + i] = mem[src + i];
    if (i < count || terminatesWhenCut) mem[end + i] = 0;
    return dst;
  }
  return { strncat };
}
