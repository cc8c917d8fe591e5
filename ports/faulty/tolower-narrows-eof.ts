import { isupper } from '../index.js';
import type { Env } from '../types.js';

/** Narrows its argument to a byte, which turns EOF into 255. */
export function tolower(env: Env, c: number): number {
  const byte = c & 0xff;
  return isupper(env, byte) ? byte + 0x20 : byte;
}
