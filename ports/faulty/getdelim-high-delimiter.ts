import { getdelim as correct } from '../stdio/stream.js';
import type { Env, FilePtr, Ptr } from '../types.js';

/** Masks the delimiter to 7 bits. */
export function getdelim(env: Env, line: Ptr, capacity: Ptr, delim: number, file: FilePtr): number {
  return correct(env, line, capacity, delim & 0x7f, file);
}
