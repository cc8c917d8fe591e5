import { advance, remaining } from '../stdio/file.js';
import { fgets as correct } from '../stdio/stream.js';
import type { Env, FilePtr, Ptr } from '../types.js';

/** Sets the end-of-file flag on taking the last byte, before any read has failed. */
export function fgets(env: Env, dst: Ptr, n: number, file: FilePtr): Ptr {
  const result = correct(env, dst, n, file);
  if (n > 1 && remaining(env, file) === 0) advance(env, file, 1);
  return result;
}
