import type { Comparator, Env, Ptr, Size } from '../types.js';

/** Looks at each element in turn. It needs --stress growth. */
export function bsearch(_: Env, key: Ptr, base: Ptr, count: Size, size: Size, compare: Comparator): Ptr {
  for (let i = 0; i < count; i++) if (compare(key, base + i * size) === 0) return base + i * size;
  return 0;
}
