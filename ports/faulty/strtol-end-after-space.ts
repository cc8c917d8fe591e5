import { skipSpace } from '../stdlib/characters.js';
import { strtol as correct } from '../stdlib/integers.js';
import type { Env, Ptr } from '../types.js';

/** With no digits, leaves the end pointer after the white space instead of at the start. */
export function strtol(env: Env, s: Ptr, endptr: Ptr, base: number): bigint {
  return correct(env, skipSpace(env.mem, s), endptr, base);
}
