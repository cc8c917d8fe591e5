import type { Comparator, Env, Ptr, Size } from '../types.js';

/** Up to this many bytes, a loop is done before a typed-array method has started. */
const SHORT = 64;

/**
 * Sorts in O(n log n) comparisons, keeping equal elements in order. It sorts addresses and moves the elements
 * last, so it needs no `malloc`, and `compare` sees only pointers into the array, as C requires.
 */
export function qsort(env: Env, base: Ptr, count: Size, size: Size, compare: Comparator): void {
  if (count < 2 || size === 0) return;
  const order: Ptr[] = [];
  for (let i = 0; i < count; i++) order.push(base + i * size);
  mergeSort(order.slice(), order, 0, count, compare);

  const { mem } = env;
  const unsorted = new Uint8Array(mem.subarray(base, base + count * size));
  for (let i = 0, to = base; i < count; i++, to += size) {
    const from = order[i] - base;
    if (size > SHORT) mem.set(unsorted.subarray(from, from + size), to);
    else for (let k = 0; k < size; k++) mem[to + k] = unsorted[from + k];
  }
}

/** Finds an element that equals `key` in a sorted array, or returns NULL. `key` is `compare`'s first argument. */
export function bsearch(_env: Env, key: Ptr, base: Ptr, count: Size, size: Size, compare: Comparator): Ptr {
  let low = 0;
  let high = count;
  while (low < high) {
    const middle = low + Math.floor((high - low) / 2);
    const element = base + middle * size;
    const order = compare(key, element);
    if (order === 0) return element;
    if (order < 0) high = middle;
    else low = middle + 1;
  }
  return 0;
}

/** Sorts a range of `target`. `spare` starts with the same contents there, and the two swap roles at each level. */
function mergeSort(spare: Ptr[], target: Ptr[], start: number, end: number, compare: Comparator): void {
  if (end - start < 2) return;
  const middle = start + ((end - start) >>> 1);
  mergeSort(target, spare, start, middle, compare);
  mergeSort(target, spare, middle, end, compare);
  for (let at = start, left = start, right = middle; at < end; at++) {
    const takeLeft = right === end || (left < middle && compare(spare[left], spare[right]) <= 0);
    target[at] = takeLeft ? spare[left++] : spare[right++];
  }
}
