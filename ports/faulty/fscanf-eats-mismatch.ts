import * as libc from '../index.js';
import { remaining } from '../stdio/file.js';
import { readString } from '../support/env.js';
import type { Env, FilePtr, Ptr } from '../types.js';

/** Does not put back the byte that fails to match. */
export function fscanf(env: Env, file: FilePtr, format: Ptr, ...pointers: Ptr[]): number {
  const count = libc.fscanf(env, file, format, ...pointers);
  if (count === 0 && /^%[dux]$/.test(readString(env, format)) && remaining(env, file) > 0)
    libc.fgetc(env, file);
  return count;
}
