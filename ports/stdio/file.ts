// The state behind a `FilePtr`, and the two steps that every reader is made of.
import { memchr } from '../string/find.js';
import { memcpy } from '../string/memory.js';
import type { Env, FilePtr, Ptr, Size } from '../types.js';

const NEXT = 0;
const END = 4;
const AT_EOF = 8;

/** The address of the next byte. */
export function position({ view }: Env, file: FilePtr): Ptr {
  return view.getUint32(file + NEXT, true);
}

/** How many bytes can still be read. */
export function remaining(env: Env, file: FilePtr): Size {
  if (env.view.getUint32(file + AT_EOF, true) !== 0) return 0;
  return env.view.getUint32(file + END, true) - position(env, file);
}

/** The bytes up to and including the next `delim`, or `limit` if that is fewer or there is no `delim`. */
export function lineLength(env: Env, file: FilePtr, delim: number, limit: Size): Size {
  const next = position(env, file);
  const found = memchr(env, next, delim, Math.min(limit, remaining(env, file)));
  return found === 0 ? limit : found - next + 1;
}

/** Moves past up to `wanted` bytes and returns how many there were. Too few sets the end-of-file flag. */
export function advance(env: Env, file: FilePtr, wanted: Size): Size {
  const length = Math.min(wanted, remaining(env, file));
  env.view.setUint32(file + NEXT, position(env, file) + length, true);
  if (length < wanted) env.view.setUint32(file + AT_EOF, 1, true);
  return length;
}

/** `advance`, copying the bytes to `dst`. */
export function take(env: Env, file: FilePtr, dst: Ptr, wanted: Size): Size {
  const next = position(env, file);
  const length = advance(env, file, wanted);
  memcpy(env, dst, next, length);
  return length;
}
