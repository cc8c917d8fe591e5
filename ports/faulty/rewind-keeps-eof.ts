import * as libc from '../index.js';
import { isAtEof, setEof } from '../stdio/file.js';
import type { Env, FilePtr } from '../types.js';

export { fgetc } from '../index.js';

/** Leaves the end-of-file flag set. */
export function rewind(env: Env, file: FilePtr): void {
  const flag = isAtEof(env, file);
  libc.rewind(env, file);
  setEof(env, file, flag);
}
