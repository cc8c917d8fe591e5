import * as libc from '../index.js';
import { isAtEof, setEof } from '../stdio/file.js';
import type { Env, FilePtr } from '../types.js';

export { fgetc } from '../index.js';

/** At the end of the stream, leaves the end-of-file flag set. */
export function ungetc(env: Env, c: number, file: FilePtr): number {
  const flag = isAtEof(env, file);
  const pushed = libc.ungetc(env, c, file);
  setEof(env, file, flag);
  return pushed;
}
