import * as libc from '../index.js';
import { isAtEof, setEof } from '../stdio/file.js';
import type { Env, FilePtr } from '../types.js';

export { fgetc, ungetc } from '../index.js';

/** Takes a seek of 0 from where the stream stands to change nothing. */
export function fseek(env: Env, file: FilePtr, offset: bigint, whence: number): number {
  setEof(env, file, isAtEof(env, file) && (offset !== 0n || whence !== 1));
  return offset === 0n && whence === 1 ? 0 : libc.fseek(env, file, offset, whence);
}
