import type * as libc from '../index.js';
import type { Env, Ptr, Size } from '../types.js';

export const causes = [
  'no-narrowing', // an int outside the range of a byte never matches
  'stops-at-nul', // the block is treated as a string
  'one-past-bound', // the byte after the block is searched too
  'uint32-count', // the count is cut to 32 bits
  'uint16-offset', // the offset of the match is cut to 16 bits
] as const;

export function portWith(has: (cause: (typeof causes)[number]) => boolean): Pick<typeof libc, 'memchr'> {
  const mask = has('no-narrowing') ? -1 : 0xff;
  const stops = has('stops-at-nul') ? [0] : [];
  const extra = has('one-past-bound') ? 1 : 0;
  const countRange = has('uint32-count') ? 2 ** 32 : Infinity;
  const offsetRange = has('uint16-offset') ? 2 ** 16 : Infinity;

  function memchr({ mem }: Env, s: Ptr, c: number, n: Size): Ptr {
    const count = Math.min((n % countRange) + extra, mem.length - s);
    for (let i = 0; i < count; i++) {
      if (mem[s + i] === (c & mask)) return s + (i % offsetRange);
      if (stops.includes(mem[s + i])) break;
    }
    return 0;
  }
  return { memchr };
}
