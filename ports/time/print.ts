import { EOVERFLOW, fail } from '../errno.js';
import { readString, writeString } from '../support/env.js';
import type { Env, Ptr, Size } from '../types.js';
import { formatTime } from './format.js';
import { readTm, readZoneName } from './tm.js';

const ASCTIME_BYTES = 26;

/** Returns the length, or 0 if the text and its terminator need more than `size` bytes. */
export function strftime(env: Env, dst: Ptr, size: Size, format: Ptr, tm: Ptr): Size {
  const text = formatTime(readString(env, format), readTm(env, tm), () => readZoneName(env, tm));
  if (text.length >= size) return 0;
  writeString(env, dst, text);
  return text.length;
}

/** Writes as `%c` does, and a newline. A year that does not fit 26 bytes is `EOVERFLOW`. */
export function asctime_r(env: Env, tm: Ptr, dst: Ptr): Ptr {
  const text = formatTime('%c\n', readTm(env, tm));
  return text.length < ASCTIME_BYTES ? writeString(env, dst, text) : fail(env, EOVERFLOW, 0);
}
