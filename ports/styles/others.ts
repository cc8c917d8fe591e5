// Correct ports that choose differently from glibc wherever C leaves a choice. They must raise no alarm.
import { ENOMEM } from '../errno.js';
import type { Comparator, Env, FilePtr, Ptr, Size } from '../types.js';

const NEWLINE = 0x0a;

/** A heapsort, which does not keep equal elements in order. */
export function qsort({ mem }: Env, base: Ptr, count: Size, size: Size, compare: Comparator): void {
  const at = (index: number): Ptr => base + index * size;
  const swap = (a: Ptr, b: Ptr): void => {
    for (let i = 0; i < size; i++) {
      const byte = mem[a + i];
      mem[a + i] = mem[b + i];
      mem[b + i] = byte;
    }
  };
  const sink = (root: number, end: number): void => {
    let child = 2 * root + 1;
    if (child + 1 < end && compare(at(child), at(child + 1)) < 0) child++;
    if (child >= end || compare(at(root), at(child)) >= 0) return;
    swap(at(root), at(child));
    sink(child, end);
  };
  for (let root = Math.floor(count / 2) - 1; root >= 0; root--) sink(root, count);
  for (let end = count - 1; end > 0; end--) {
    swap(base, at(end));
    sink(0, end);
  }
}

/** Returns the last of the elements that equal `key`. */
export function bsearch(_env: Env, key: Ptr, base: Ptr, count: Size, size: Size, compare: Comparator): Ptr {
  let low = 0;
  let high = count;
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (compare(key, base + middle * size) < 0) high = middle;
    else low = middle + 1;
  }
  const last = base + (low - 1) * size;
  return low > 0 && compare(key, last) === 0 ? last : 0;
}

/** Consumes the bytes up to and including `delim`, but at most `limit`, and returns a view of them. */
function readUntil({ mem, view }: Env, file: FilePtr, delim: number, limit: Size): Uint8Array {
  const next = view.getUint32(file, true);
  const end = view.getUint32(file + 8, true) ? next : view.getUint32(file + 4, true);
  const window = mem.subarray(next, Math.min(end, next + limit));
  const found = window.indexOf(delim & 0xff);
  const bytes = found < 0 ? window : window.subarray(0, found + 1);
  view.setUint32(file, next + bytes.length, true);
  if (found < 0 && bytes.length < limit) view.setUint32(file + 8, 1, true);
  return bytes;
}

function store({ mem }: Env, dst: Ptr, bytes: Uint8Array): Ptr {
  mem.set(bytes, dst);
  mem[dst + bytes.length] = 0;
  return dst;
}

/** Leaves the search and the copy to typed-array methods. */
export function fgets(env: Env, dst: Ptr, n: number, file: FilePtr): Ptr {
  if (n <= 0) return 0;
  const bytes = readUntil(env, file, NEWLINE, n - 1);
  return bytes.length === 0 && n > 1 ? 0 : store(env, dst, bytes);
}

/** Grows the block to an exact fit, and allocates nothing at the end of the stream. */
export function getdelim(env: Env, line: Ptr, capacity: Ptr, delim: number, file: FilePtr): number {
  const { view } = env;
  const bytes = readUntil(env, file, delim, Infinity);
  if (bytes.length === 0) return -1;
  const old = view.getUint32(line, true);
  if (old === 0 || view.getBigUint64(capacity, true) <= bytes.length) {
    const block = env.malloc(bytes.length + 1);
    if (block === 0) {
      env.errno = ENOMEM;
      return -1;
    }
    env.free(old);
    view.setUint32(line, block, true);
    view.setBigUint64(capacity, BigInt(bytes.length + 1), true);
  }
  store(env, view.getUint32(line, true), bytes);
  return bytes.length;
}

/** The exact-fit `getdelim`, up to a newline. */
export function getline(env: Env, line: Ptr, capacity: Ptr, file: FilePtr): number {
  return getdelim(env, line, capacity, NEWLINE, file);
}
