// Wide strings. A unit is a signed, little-endian 4-byte `wchar_t`, and every count is in units.
import { findUnits, type Units } from './string/match.js';
import { memmove, memset } from './string/memory.js';
import type { Env, Ptr, Size } from './types.js';

const WIDTH = 4;

const unitAt = ({ view }: Env, at: Ptr): number => view.getInt32(at, true);

const WIDE_TEXT: Units = { width: WIDTH, terminated: true, read: unitAt };

/** Counts the units before the terminator. */
export function wcslen(env: Env, s: Ptr): Size {
  return wcsnlen(env, s, env.mem.length);
}

/** Counts the units before the terminator, up to `n`. Needs no terminator if `s` has `n` units. */
export function wcsnlen(env: Env, s: Ptr, n: Size): Size {
  let length = 0;
  while (length < n && unitAt(env, s + length * WIDTH) !== 0) length++;
  return length;
}

/** Copies a string and its terminator. */
export function wcscpy(env: Env, dst: Ptr, src: Ptr): Ptr {
  return wmemcpy(env, dst, src, wcslen(env, src) + 1);
}

/** Writes exactly `n` units: `src`, then zeros. Leaves no terminator if `src` has `n` units or more. */
export function wcsncpy(env: Env, dst: Ptr, src: Ptr, n: Size): Ptr {
  const length = wcsnlen(env, src, n);
  memset(env, dst + length * WIDTH, 0, (n - length) * WIDTH);
  return wmemcpy(env, dst, src, length);
}

/** Appends `src` and its terminator to `dst`. */
export function wcscat(env: Env, dst: Ptr, src: Ptr): Ptr {
  wcscpy(env, dst + wcslen(env, dst) * WIDTH, src);
  return dst;
}

/** Orders two strings by their first difference. Units are signed, so a negative one precedes the terminator. */
export function wcscmp(env: Env, a: Ptr, b: Ptr): number {
  return wcsncmp(env, a, b, env.mem.length);
}

/** `wcscmp` of at most `n` units. */
export function wcsncmp(env: Env, a: Ptr, b: Ptr, n: Size): number {
  for (let i = 0; i < n; i++) {
    const left = unitAt(env, a + i * WIDTH);
    const right = unitAt(env, b + i * WIDTH);
    if (left !== right || left === 0) return Math.sign(left - right);
  }
  return 0;
}

/** Finds the first `c` in a string, or returns NULL. The terminator is part of the string. */
export function wcschr(env: Env, s: Ptr, c: number): Ptr {
  for (let at = s; ; at += WIDTH) {
    const unit = unitAt(env, at);
    if (unit === (c | 0)) return at;
    if (unit === 0) return 0;
  }
}

/** Finds the last `c` in a string, or returns NULL. The terminator is part of the string. */
export function wcsrchr(env: Env, s: Ptr, c: number): Ptr {
  for (let at = s + wcslen(env, s) * WIDTH; at >= s; at -= WIDTH) {
    if (unitAt(env, at) === (c | 0)) return at;
  }
  return 0;
}

/** Finds the first `needle` in a string in linear time, or returns NULL. An empty one matches at the start. */
export function wcsstr(env: Env, haystack: Ptr, needle: Ptr): Ptr {
  return findUnits(env, WIDE_TEXT, haystack, env.mem.length, needle, wcslen(env, needle));
}

/** Finds the first `c` in `n` units, or returns NULL. Reads nothing after a match. */
export function wmemchr(env: Env, s: Ptr, c: number, n: Size): Ptr {
  for (let i = 0; i < n; i++) {
    if (unitAt(env, s + i * WIDTH) === (c | 0)) return s + i * WIDTH;
  }
  return 0;
}

/** Orders two areas of `n` units by their first difference. Units are signed. */
export function wmemcmp(env: Env, a: Ptr, b: Ptr, n: Size): number {
  for (let i = 0; i < n; i++) {
    const difference = unitAt(env, a + i * WIDTH) - unitAt(env, b + i * WIDTH);
    if (difference !== 0) return Math.sign(difference);
  }
  return 0;
}

/** Copies `n` units between areas that do not overlap. */
export function wmemcpy(env: Env, dst: Ptr, src: Ptr, n: Size): Ptr {
  return wmemmove(env, dst, src, n);
}

/** Copies `n` units between areas that may overlap. */
export function wmemmove(env: Env, dst: Ptr, src: Ptr, n: Size): Ptr {
  return memmove(env, dst, src, n * WIDTH);
}

/** Writes `c`, `n` times. */
export function wmemset({ view }: Env, s: Ptr, c: number, n: Size): Ptr {
  for (let i = 0; i < n; i++) view.setInt32(s + i * WIDTH, c, true);
  return s;
}
