// The bytes that numbers are written with, in the C locale.
import type { Ptr } from '../types.js';

export const MINUS = 0x2d;
export const POINT = 0x2e;
export const ZERO = 0x30;

const PLUS = 0x2b;
const LOWER_X = 0x78;
const LOWER_CASE_BIT = 0x20;

/** The largest base, and what `digitValue` gives a byte that is a digit in none. */
export const MAX_BASE = 36;

const DIGIT_VALUES = Uint8Array.from({ length: 256 }, (_, byte) => {
  const value = parseInt(String.fromCharCode(byte), MAX_BASE);
  return Number.isNaN(value) ? MAX_BASE : value;
});

/** 0 to 9 for the digits, 10 to 35 for the letters of either case, and `MAX_BASE` for the rest. */
export function digitValue(byte: number): number {
  return DIGIT_VALUES[byte];
}

/** Space, or one of `\t \n \v \f \r`. */
export function isSpace(byte: number): boolean {
  return byte === 0x20 || (byte >= 0x09 && byte <= 0x0d);
}

/** Whether `byte` is the lower-case `letter`, in either case. */
export function isLetter(byte: number, letter: number): boolean {
  return (byte | LOWER_CASE_BIT) === letter;
}

/** Whether `0x` or `0X` lies at `at`, before `limit`. */
export function hasHexPrefix(mem: Uint8Array, at: Ptr, limit: Ptr): boolean {
  return at + 1 < limit && mem[at] === ZERO && isLetter(mem[at + 1], LOWER_X);
}

/** Steps over any white space. */
export function skipSpace(mem: Uint8Array, at: Ptr): Ptr {
  while (isSpace(mem[at])) at++;
  return at;
}

/** Steps over one sign, if there is one before `limit`. */
export function skipSign(mem: Uint8Array, at: Ptr, limit: Ptr): Ptr {
  return at < limit && (mem[at] === PLUS || mem[at] === MINUS) ? at + 1 : at;
}

/** Steps over the digits of `base`, as far as `limit`. */
export function skipDigits(mem: Uint8Array, at: Ptr, limit: Ptr, base: number): Ptr {
  while (at < limit && digitValue(mem[at]) < base) at++;
  return at;
}
