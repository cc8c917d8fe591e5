import { moveTo, position } from '../stdio/file.js';
import type { Env, FilePtr } from '../types.js';

export { fgetc } from '../index.js';

/** Steps back, so the next byte is the old one, whichever was pushed. */
export function ungetc(env: Env, c: number, file: FilePtr): number {
  if (c !== -1) moveTo(env, file, position(env, file) - 1);
  return c === -1 ? c : c & 0xff;
}
