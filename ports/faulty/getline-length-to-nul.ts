import { getline as correct } from '../stdio/stream.js';
import { strlen } from '../string/length.js';
import type { Env, FilePtr, Ptr } from '../types.js';

/** Measures the line with `strlen`, which stops at an embedded NUL. */
export function getline(env: Env, line: Ptr, capacity: Ptr, file: FilePtr): number {
  return correct(env, line, capacity, file) < 0 ? -1 : strlen(env, env.view.getUint32(line, true));
}
