import type * as libc from '../index.js';
import type { Comparator, Env, Ptr, Size } from '../types.js';

export const causes = [
  'skips-pairs', // two elements count as already sorted
  'moves-whole-words', // bytes past the last multiple of 4 stay behind
  'short-element-buffer', // only the first 32 bytes of an element move
  'byte-indexes', // indexes are kept in bytes, and wrap past 255
  'narrow-order', // the comparator's result is cut to 16 bits
] as const;

export function portWith(has: (cause: (typeof causes)[number]) => boolean): Pick<typeof libc, 'qsort'> {
  const fewest = has('skips-pairs') ? 3 : 2;
  const word = has('moves-whole-words') ? 4 : 1;
  const mostBytes = has('short-element-buffer') ? 32 : Infinity;
  const Indexes = has('byte-indexes') ? Uint8Array : Uint32Array;
  const spareBits = has('narrow-order') ? 16 : 0;

  function qsort({ mem }: Env, base: Ptr, count: Size, size: Size, compare: Comparator): void {
    if (count < fewest || size === 0) return;
    const order = new Indexes(count).map((_, i) => i);
    order.sort((a, b) => (compare(base + a * size, base + b * size) << spareBits) >> spareBits);
    const moved = Math.min(size - (size % word), mostBytes);
    const unsorted = new Uint8Array(mem.subarray(base, base + count * size));
    order.forEach((from, to) =>
      mem.set(unsorted.subarray(from * size, from * size + moved), base + to * size),
    );
  }
  return { qsort };
}
