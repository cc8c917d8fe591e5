import { fgetc as correct } from '../stdio/stream.js';
import type { Env, FilePtr } from '../types.js';

/** Returns a signed byte, so 0xff looks like `EOF`. */
export function fgetc(env: Env, file: FilePtr): number {
  return (correct(env, file) << 24) >> 24;
}
