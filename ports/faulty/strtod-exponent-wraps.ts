import { skipSpace } from '../stdlib/characters.js';
import { DOUBLE } from '../stdlib/float-rounding.js';
import { findFloat } from '../stdlib/float-syntax.js';
import { floatValue } from '../stdlib/float-value.js';
import type { Env, Ptr } from '../types.js';

/** Keeps the exponent in 32 bits, so `1e2147483648` underflows. */
export function strtod(env: Env, s: Ptr, endptr: Ptr): number {
  const { mem, view } = env;
  const text = findFloat(mem, skipSpace(mem, s), mem.length);
  if (endptr !== 0) view.setUint32(endptr, text.kind === 'none' ? s : text.end, true);
  return floatValue(env, DOUBLE, { ...text, exponent: text.exponent | 0 });
}
