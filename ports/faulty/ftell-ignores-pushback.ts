import * as libc from '../index.js';
import { peek, position, remaining } from '../stdio/file.js';
import type { Env, FilePtr } from '../types.js';

export { fgetc, ungetc } from '../index.js';

/** Counts a byte that is pushed back as read, unless it is the one that stood there. */
export function ftell(env: Env, file: FilePtr): bigint {
  const isOther = remaining(env, file) > 0 && peek(env, file) !== env.mem[position(env, file)];
  return libc.ftell(env, file) + BigInt(isOther);
}
