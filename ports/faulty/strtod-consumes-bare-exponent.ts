import { skipSign, skipSpace } from '../stdlib/characters.js';
import { findFloat } from '../stdlib/float-syntax.js';
import { strtod as correct } from '../stdlib/floats.js';
import type { Env, Ptr } from '../types.js';

/** Does not back up when no digit follows the `e`, so the end pointer passes all of `1e+`. */
export function strtod(env: Env, s: Ptr, endptr: Ptr): number {
  const { mem, view } = env;
  const { kind, unfinished, end } = findFloat(mem, skipSpace(mem, s), mem.length);
  const value = correct(env, s, endptr);
  if (endptr !== 0 && kind === 'decimal' && unfinished && /e/i.test(String.fromCharCode(mem[end]))) {
    view.setUint32(endptr, skipSign(mem, end + 1, mem.length), true);
  }
  return value;
}
