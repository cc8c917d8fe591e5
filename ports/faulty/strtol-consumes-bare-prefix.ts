import { skipSpace } from '../stdlib/characters.js';
import { findInteger } from '../stdlib/integer-syntax.js';
import { strtol as correct } from '../stdlib/integers.js';
import type { Env, Ptr } from '../types.js';

/** Steps over `0x` without checking that a digit follows, so the end pointer is one too far. */
export function strtol(env: Env, s: Ptr, endptr: Ptr, base: number): bigint {
  const { mem, view } = env;
  const value = correct(env, s, endptr, base);
  const { unfinished, end } = findInteger(mem, skipSpace(mem, s), mem.length, base);
  if (endptr !== 0 && unfinished) view.setUint32(endptr, end + 1, true);
  return value;
}
