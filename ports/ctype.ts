// Character classes of the C locale. `c` is EOF or 0 to 255, and only ASCII belongs to any class.
import type { Env } from './types.js';

const CASE_DISTANCE = 0x20;

const within = (c: number, first: number, last: number): boolean => c >= first && c <= last;

/** 0 to 9. */
export function isdigit(_env: Env, c: number): number {
  return Number(within(c, 0x30, 0x39));
}

/** A to Z. */
export function isupper(_env: Env, c: number): number {
  return Number(within(c, 0x41, 0x5a));
}

/** a to z. */
export function islower(_env: Env, c: number): number {
  return Number(within(c, 0x61, 0x7a));
}

/** A letter of either case. */
export function isalpha(env: Env, c: number): number {
  return isupper(env, c) || islower(env, c);
}

/** A letter or a digit. */
export function isalnum(env: Env, c: number): number {
  return isalpha(env, c) || isdigit(env, c);
}

/** A digit, A to F, or a to f. */
export function isxdigit(env: Env, c: number): number {
  return isdigit(env, c) || Number(within(c, 0x41, 0x46) || within(c, 0x61, 0x66));
}

/** Space or tab. */
export function isblank(_env: Env, c: number): number {
  return Number(c === 0x20 || c === 0x09);
}

/** Space, or one of `\t \n \v \f \r`. */
export function isspace(_env: Env, c: number): number {
  return Number(c === 0x20 || within(c, 0x09, 0x0d));
}

/** A byte below space, or DEL. */
export function iscntrl(_env: Env, c: number): number {
  return Number(within(c, 0x00, 0x1f) || c === 0x7f);
}

/** Space to `~`. */
export function isprint(_env: Env, c: number): number {
  return Number(within(c, 0x20, 0x7e));
}

/** Printable, and not a space. */
export function isgraph(_env: Env, c: number): number {
  return Number(within(c, 0x21, 0x7e));
}

/** Printable, and not a space, a letter or a digit. */
export function ispunct(env: Env, c: number): number {
  return isalnum(env, c) ? 0 : isgraph(env, c);
}

/** Maps A to Z onto a to z, and returns anything else as it is. */
export function tolower(env: Env, c: number): number {
  return isupper(env, c) ? c + CASE_DISTANCE : c;
}

/** Maps a to z onto A to Z, and returns anything else as it is. */
export function toupper(env: Env, c: number): number {
  return islower(env, c) ? c - CASE_DISTANCE : c;
}
