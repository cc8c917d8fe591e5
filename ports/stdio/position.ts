// Moving a stream in memory, and asking where it stands.
import { EINVAL, fail } from '../errno.js';
import type { Env, FilePtr } from '../types.js';
import { endOf, EOF, isAtEof, moveTo, position, setEof, startOf } from './file.js';

/** Makes the low byte of `c` the next to be read, and clears the end-of-file flag. There is room for one. */
export function ungetc(env: Env, c: number, file: FilePtr): number {
  if (c === EOF) return EOF;
  moveTo(env, file, position(env, file) - 1, c);
  return c & 0xff;
}

/** Discards a pushed byte and clears the end-of-file flag. A place outside the stream is `EINVAL`. */
export function fseek(env: Env, file: FilePtr, offset: bigint, whence: number): number {
  const [start, end] = [startOf(env, file), endOf(env, file)];
  const target = [start, position(env, file), end][whence] + Number(offset);
  if (!(target >= start && target <= end)) return fail(env, EINVAL, -1);
  moveTo(env, file, target);
  return 0;
}

/** A pushed byte counts as one that has not been read. */
export const ftell = (env: Env, file: FilePtr): bigint => BigInt(position(env, file) - startOf(env, file));

export const rewind = (env: Env, file: FilePtr): void => moveTo(env, file, startOf(env, file));

/** The flag stays set until `clearerr`, `ungetc` or a seek. */
export const feof = (env: Env, file: FilePtr): number => Number(isAtEof(env, file));

export const clearerr = (env: Env, file: FilePtr): void => setEof(env, file, false);
