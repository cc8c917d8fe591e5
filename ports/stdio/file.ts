// The state behind a `FilePtr`, and the steps that every stream function is made of.
import { memchr } from '../string/find.js';
import { memcpy } from '../string/memory.js';
import type { Env, FilePtr, Ptr, Size } from '../types.js';

export const EOF = -1;

const NEXT = 0;
const END = 4;
const AT_EOF = 8;
const START = 12;
/**
 * The complement of the address that a pushed byte stands in for, and that byte. It lapses as the stream moves on, and
 * a caller who only reads needs no more than the first three words.
 */
const PUSHED_AT = 16;
const PUSHED = 20;

/** The address of the next byte. */
export const position = ({ view }: Env, file: FilePtr): Ptr => view.getUint32(file + NEXT, true);
export const startOf = ({ view }: Env, file: FilePtr): Ptr => view.getUint32(file + START, true);
export const endOf = ({ view }: Env, file: FilePtr): Ptr => view.getUint32(file + END, true);

export const isAtEof = ({ view }: Env, file: FilePtr): boolean => view.getUint32(file + AT_EOF, true) !== 0;
export const setEof = ({ view }: Env, file: FilePtr, flag: boolean): void =>
  view.setUint32(file + AT_EOF, Number(flag), true);

/** Clears the end-of-file flag. The next byte is then `pushed`, if that is given, and otherwise the one at `next`. */
export function moveTo(env: Env, file: FilePtr, next: Ptr, pushed?: number): void {
  env.view.setUint32(file + NEXT, next, true);
  env.view.setInt32(file + PUSHED_AT, pushed === undefined ? 0 : ~next, true);
  env.mem[file + PUSHED] = pushed ?? 0;
  setEof(env, file, false);
}

/** The next byte of a stream that has one. It stays unread. */
export function peek(env: Env, file: FilePtr): number {
  const next = position(env, file);
  const isPushed = file + PUSHED < env.mem.length && env.view.getInt32(file + PUSHED_AT, true) === ~next;
  return env.mem[isPushed ? file + PUSHED : next];
}

/** How many bytes can still be read. */
export function remaining(env: Env, file: FilePtr): Size {
  return isAtEof(env, file) ? 0 : endOf(env, file) - position(env, file);
}

/** The bytes up to and including the next `delim`, or `limit` if that is fewer or there is no `delim`. */
export function lineLength(env: Env, file: FilePtr, delim: number, limit: Size): Size {
  const next = position(env, file);
  const length = Math.min(limit, remaining(env, file));
  if (length === 0) return limit;
  const found = peek(env, file) === (delim & 0xff) ? next : memchr(env, next + 1, delim, length - 1);
  return found === 0 ? limit : found - next + 1;
}

/** Moves past up to `wanted` bytes and returns how many there were. Too few sets the end-of-file flag. */
export function advance(env: Env, file: FilePtr, wanted: Size): Size {
  const length = Math.min(wanted, remaining(env, file));
  env.view.setUint32(file + NEXT, position(env, file) + length, true);
  if (length < wanted) setEof(env, file, true);
  return length;
}

/** `advance`, copying the bytes to `dst`. */
export function take(env: Env, file: FilePtr, dst: Ptr, wanted: Size): Size {
  const next = position(env, file);
  const first = remaining(env, file) && peek(env, file);
  const length = advance(env, file, wanted);
  memcpy(env, dst, next, length);
  if (length > 0) env.mem[dst] = first;
  return length;
}
