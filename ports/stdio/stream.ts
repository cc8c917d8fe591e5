// Readers of a stream in memory. `FilePtr` describes its layout.
import { EINVAL, ENOMEM } from '../errno.js';
import type { Env, FilePtr, Ptr, Size } from '../types.js';
import { advance, EOF, lineLength, peek, remaining, take } from './file.js';

const NEWLINE = 0x0a;

/** The smallest block that `getdelim` allocates. */
const FIRST_CAPACITY = 64;

/** Returns the next byte, from 0 to 255, or `EOF`. */
export function fgetc(env: Env, file: FilePtr): number {
  const byte = remaining(env, file) > 0 ? peek(env, file) : EOF;
  advance(env, file, 1);
  return byte;
}

/**
 * Reads a line with its newline, but at most `n - 1` bytes, and adds a terminator.
 * Returns NULL and leaves `dst` alone if `n` is not positive, or if it wanted a byte and got none.
 */
export function fgets(env: Env, dst: Ptr, n: number, file: FilePtr): Ptr {
  if (n <= 0) return 0;
  const length = take(env, file, dst, lineLength(env, file, NEWLINE, n - 1));
  if (length === 0 && n > 1) return 0;
  env.mem[dst + length] = 0;
  return dst;
}

/** Reads up to `count` elements and counts the whole ones. A partial last one is read and stored too. */
export function fread(env: Env, dst: Ptr, size: Size, count: Size, file: FilePtr): Size {
  if (size === 0) return 0;
  return Math.floor(take(env, file, dst, size * count) / size);
}

/** `getdelim` up to a newline. */
export function getline(env: Env, line: Ptr, capacity: Ptr, file: FilePtr): number {
  return getdelim(env, line, capacity, NEWLINE, file);
}

/**
 * Reads up to and including the low byte of `delim` into `*line`, which it replaces if `*capacity` is too small.
 * Returns the length, or -1 at the end of the stream or with `ENOMEM`. Like glibc, it allocates even at the end.
 */
export function getdelim(env: Env, line: Ptr, capacity: Ptr, delim: number, file: FilePtr): number {
  if (line === 0 || capacity === 0) {
    env.errno = EINVAL;
    return -1;
  }
  const wanted = lineLength(env, file, delim, Infinity);
  const block = reserve(env, line, capacity, Math.min(wanted, remaining(env, file)) + 1);
  if (block === 0) {
    env.errno = ENOMEM;
    return -1;
  }
  const length = take(env, file, block, wanted);
  if (length === 0) return -1;
  env.mem[block + length] = 0;
  return length;
}

/** Makes `*line` hold `needed` bytes and returns it. Without room, changes nothing and returns NULL. */
function reserve(env: Env, line: Ptr, capacity: Ptr, needed: Size): Ptr {
  const { view } = env;
  const old = view.getUint32(line, true);
  const held = old === 0 ? 0 : Number(view.getBigUint64(capacity, true));
  if (held >= needed) return old;

  const generous = Math.max(needed, 2 * held, FIRST_CAPACITY);
  for (const size of generous > needed ? [generous, needed] : [needed]) {
    const block = env.malloc(size);
    if (block === 0) continue;
    // With a capacity of 0, glibc does not take the pointer for a block that it may free.
    if (held > 0) env.free(old);
    view.setUint32(line, block, true);
    view.setBigUint64(capacity, BigInt(size), true);
    return block;
  }
  return 0;
}
