import * as libc from '../index.js';
import type { Env, FilePtr, Ptr } from '../types.js';

/** Replaces a line that is too short without freeing it. It needs --stress leaks. */
export function getdelim(env: Env, line: Ptr, capacity: Ptr, delim: number, file: FilePtr): number {
  return libc.getdelim({ ...env, free() {} }, line, capacity, delim, file);
}
