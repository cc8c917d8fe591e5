// Whole strings, in UTF-8. With no `dst` each only counts, and `n` is no bound. The state must be the initial one.
import { EILSEQ, fail } from '../errno.js';
import type { Env, Ptr, Size } from '../types.js';
import { decode, encode, encodedLength, INVALID } from './utf8.js';

/** The count without the terminator, and where the source goes on: NULL after its terminator. */
type Progress = [count: number, next: Ptr];

function widen(env: Env, dst: Ptr, src: Ptr, n: Size): Progress {
  let count = 0;
  for (; dst === 0 || count < n; count++) {
    const unit = decode(env.mem, src, Infinity);
    if (unit === INVALID) return [fail(env, EILSEQ, INVALID), src];
    if (dst !== 0) env.view.setInt32(dst + 4 * count, unit, true);
    if (unit === 0) return [count, 0];
    src += encodedLength(unit);
  }
  return [count, src];
}

function narrow(env: Env, dst: Ptr, src: Ptr, n: Size): Progress {
  let count = 0;
  for (; dst === 0 || count < n; src += 4) {
    const unit = env.view.getInt32(src, true);
    const length = encodedLength(unit);
    if (length === INVALID) return [fail(env, EILSEQ, INVALID), src];
    if (dst !== 0 && count + length > n) break;
    if (dst !== 0) encode(env.mem, dst + count, unit, length);
    if (unit === 0) return [count, 0];
    count += length;
  }
  return [count, src];
}

function advancing(env: Env, convert: typeof widen, dst: Ptr, src: Ptr, n: Size): number {
  const [count, next] = convert(env, dst, env.view.getUint32(src, true), n);
  if (dst !== 0) env.view.setUint32(src, next, true);
  return count;
}

/** Stores at most `n` wide characters, and returns how many there are before the terminator. */
export const mbstowcs = (env: Env, dst: Ptr, src: Ptr, n: Size): number => widen(env, dst, src, n)[0];

/** Stores at most `n` bytes, and no part of a character. */
export const wcstombs = (env: Env, dst: Ptr, src: Ptr, n: Size): number => narrow(env, dst, src, n)[0];

/** `mbstowcs`, which moves `*src` past what it has stored: to the error, if it meets one. */
export function mbsrtowcs(env: Env, dst: Ptr, src: Ptr, n: Size, _state: Ptr): number {
  return advancing(env, widen, dst, src, n);
}

/** `wcstombs`, which moves `*src` likewise. */
export function wcsrtombs(env: Env, dst: Ptr, src: Ptr, n: Size, _state: Ptr): number {
  return advancing(env, narrow, dst, src, n);
}
