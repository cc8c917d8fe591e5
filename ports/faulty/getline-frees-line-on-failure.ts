import * as libc from '../index.js';
import { ENOMEM } from '../errno.js';
import type { Env, FilePtr, Ptr } from '../types.js';

/** Frees the line when it cannot grow it, and leaves the pointer. It needs --stress oom. */
export function getline(env: Env, line: Ptr, capacity: Ptr, file: FilePtr): number {
  const block = env.malloc(1);
  env.free(block);
  if (block !== 0) return libc.getline(env, line, capacity, file);
  env.free(env.view.getUint32(line, true));
  env.errno = ENOMEM;
  return -1;
}
