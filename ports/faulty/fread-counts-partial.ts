import { take } from '../stdio/file.js';
import type { Env, FilePtr, Ptr, Size } from '../types.js';

/** Counts a partial last element as read. */
export function fread(env: Env, dst: Ptr, size: Size, count: Size, file: FilePtr): Size {
  return size === 0 ? 0 : Math.ceil(take(env, file, dst, size * count) / size);
}
