import type { Env, Ptr } from '../types.js';
import { skipSpace } from './characters.js';
import { DOUBLE, FLOAT, type FloatFormat } from './float-rounding.js';
import { findFloat } from './float-syntax.js';
import { floatValue } from './float-value.js';

function read(env: Env, format: FloatFormat, s: Ptr, endptr: Ptr): number {
  const { mem } = env;
  const text = findFloat(mem, skipSpace(mem, s), mem.length);
  if (endptr !== 0) env.view.setUint32(endptr, text.kind === 'none' ? s : text.end, true);
  return floatValue(env, format, text);
}

/**
 * Reads a decimal or hex number, an infinity or a NaN, and stores where it ends in `*endptr`. Rounds to
 * nearest at any length, and sets `ERANGE` on overflow and on inexact underflow.
 */
export function strtod(env: Env, s: Ptr, endptr: Ptr): number {
  return read(env, DOUBLE, s, endptr);
}

/** `strtod` for a `float`. Rounds once, not through a double. */
export function strtof(env: Env, s: Ptr, endptr: Ptr): number {
  return read(env, FLOAT, s, endptr);
}

/** `strtod` without the end pointer. */
export function atof(env: Env, s: Ptr): number {
  return strtod(env, s, 0);
}
