import { fgets as correct } from '../stdio/stream.js';
import type { Env, FilePtr, Ptr } from '../types.js';

/** Empties `dst` at the end of the stream, where it must leave it alone. */
export function fgets(env: Env, dst: Ptr, n: number, file: FilePtr): Ptr {
  const result = correct(env, dst, n, file);
  if (result === 0 && n > 0) env.mem[dst] = 0;
  return result;
}
