// The package export libcdiff/env: what it takes to call a port directly.
import type { Env, Ptr } from '../types.js';

export type { Env, Ptr, Size } from '../types.js';

const ALIGNMENT = 8;

/** An `Env` with this many bytes of memory, all of which but the first few `malloc` can hand out. */
export function createEnv(size = 1 << 20): Env {
  const mem = new Uint8Array(size);
  /** The live blocks, in order of address. */
  const blocks: { start: Ptr; end: Ptr }[] = [];
  return {
    mem,
    view: new DataView(mem.buffer),
    errno: 0,
    malloc(bytes) {
      if (!(bytes >= 0)) return 0;
      const needed = Math.ceil(Math.max(1, bytes) / ALIGNMENT) * ALIGNMENT;
      const startOf = (gap: number): Ptr => blocks[gap - 1]?.end ?? ALIGNMENT;
      let gap = blocks.length;
      if (startOf(gap) + needed > size)
        gap = blocks.findIndex(({ start }, i) => start - startOf(i) >= needed);
      if (gap < 0) return 0;
      const start = startOf(gap);
      blocks.splice(gap, 0, { start, end: start + needed });
      return start;
    },
    free(pointer) {
      if (pointer === 0) return;
      const index = blocks.findLastIndex(({ start }) => start === pointer);
      if (index < 0) throw new RangeError(`free: ${pointer} is not a live block from malloc`);
      blocks.splice(index, 1);
    },
  };
}

/** Stores the text and a terminator at `dst`, one byte for each character. Returns `dst`. */
export function writeString({ mem }: Env, dst: Ptr, text: string): Ptr {
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code > 0xff)
      throw new RangeError(`the character U+${code.toString(16).padStart(4, '0')} is not one byte`);
    mem[dst + i] = code;
  }
  mem[dst + text.length] = 0;
  return dst;
}

/** A copy of the text in a new block from `malloc`, one byte for each character. */
export function newString(env: Env, text: string): Ptr {
  const block = env.malloc(text.length + 1);
  if (block === 0) throw new RangeError(`there is no room for a string of ${text.length} bytes`);
  return writeString(env, block, text);
}

const CHUNK = 4096;
/** Up to this many bytes, a loop is done before a view has been made. */
const SHORT = 12;

/** The string at `s`, one character for each byte. It ends at a NUL, or after `limit` bytes. */
export function readString({ mem }: Env, s: Ptr, limit = Infinity): string {
  const bound = Math.min(mem.length, s + limit);
  let end = s;
  while (end < bound && mem[end] !== 0) end++;
  let text = '';
  while (end - s <= SHORT && s < end) text += String.fromCharCode(mem[s++]);
  for (let at = s; at < end; at += CHUNK)
    text += String.fromCharCode.apply(
      null,
      mem.subarray(at, Math.min(end, at + CHUNK)) as unknown as number[],
    );
  return text;
}
