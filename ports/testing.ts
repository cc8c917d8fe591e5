// What the tests of the ports share. No port imports it.
import type { Env, Ptr } from './types.js';

const HEAP_START = 8;
const HEAP_END = 2048;

/**
 * An `Env` that holds `buffers` back to back, the last one ending on the last byte of memory, and their
 * addresses.
 */
export function machine(...buffers: string[]): [Env, ...Ptr[]] {
  const contents = '#'.repeat(HEAP_END) + buffers.join('');
  const mem = Uint8Array.from(contents, (character) => character.charCodeAt(0));
  let top = HEAP_START;
  const malloc = (size: number): Ptr => {
    if (top + size > HEAP_END) return 0;
    top += size;
    return top - size;
  };
  const pointers = buffers.map((_, i) => HEAP_END + buffers.slice(0, i).join('').length);
  return [{ mem, view: new DataView(mem.buffer), errno: 0, malloc, free: () => {} }, ...pointers];
}

/** The `n` bytes at `s`, one character each. */
export function read({ mem }: Env, s: Ptr, n: number): string {
  return String.fromCharCode(...mem.subarray(s, s + n));
}

/** Counts the bytes that `work` reads through `mem`, and throws at a read beyond its end. */
export function countReads(env: Env, work: (env: Env) => unknown): number {
  let reads = 0;
  const mem = new Proxy(env.mem, {
    get(target, key): unknown {
      const value: unknown = Reflect.get(target, key);
      if (value === undefined) throw new RangeError(`read of mem[${String(key)}], outside memory`);
      if (key !== 'length') reads++;
      return value;
    },
  });
  work({ ...env, mem });
  return reads;
}
