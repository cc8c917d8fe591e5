import type { Ptr } from '../types.js';
import { hasHexPrefix, MINUS, skipDigits, skipSign, ZERO } from './characters.js';

/** Where the parts of an integer lie in memory. */
export interface IntegerText {
  negative: boolean;
  base: number;
  /** The first digit. Equal to `end` if there is no number. */
  digits: Ptr;
  /** Just past the last digit. */
  end: Ptr;
  /** Whether `0x` had no digit after it, so that the number is only its `0`. */
  unfinished: boolean;
}

/** Finds the longest integer from `start` to at most `limit`. With a `base` of 0, the prefix decides. */
export function findInteger(mem: Uint8Array, start: Ptr, limit: Ptr, base: number): IntegerText {
  const negative = mem[start] === MINUS;
  const digits = skipSign(mem, start, limit);
  if ((base === 0 || base === 16) && hasHexPrefix(mem, digits, limit)) {
    const end = skipDigits(mem, digits + 2, limit, 16);
    if (end === digits + 2) return { negative, base: 16, digits, end: digits + 1, unfinished: true };
    return { negative, base: 16, digits: digits + 2, end, unfinished: false };
  }
  if (base === 0) base = mem[digits] === ZERO ? 8 : 10;
  return { negative, base, digits, end: skipDigits(mem, digits, limit, base), unfinished: false };
}
