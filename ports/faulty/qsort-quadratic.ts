import type { Comparator, Env, Ptr, Size } from '../types.js';

/** Sorts by insertion. It needs --stress growth. */
export function qsort({ mem }: Env, base: Ptr, count: Size, size: Size, compare: Comparator): void {
  for (let i = 1; i < count; i++) {
    const own = base + i * size;
    let to = own;
    while (to > base && compare(to - size, own) > 0) to -= size;
    const held = mem.slice(own, own + size);
    mem.copyWithin(to + size, to, own).set(held, to);
  }
}
