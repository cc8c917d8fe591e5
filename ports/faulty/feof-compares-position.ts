import { endOf, position } from '../stdio/file.js';
import type { Env, FilePtr } from '../types.js';

export { clearerr, fgetc } from '../index.js';

/** Says whether the stream stands at its end, and not whether a read has met that. */
export const feof = (env: Env, file: FilePtr): number => Number(position(env, file) === endOf(env, file));
