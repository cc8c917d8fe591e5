import type { Ptr } from '../types.js';
import { POINT, ZERO } from './characters.js';
import type { FloatText } from './float-syntax.js';

/** A significand without the zeros at either end. */
export interface Digits {
  first: Ptr;
  /** How many digits there are, not counting a point among them. 0 if the number is zero. */
  count: number;
  /** The significand is `0.digits` times the base to this power. */
  scale: number;
}

const isFiller = (byte: number): boolean => byte === ZERO || byte === POINT;

/** Finds the digits from the first that is not zero to the last. */
export function significantDigits(mem: Uint8Array, { digits, point, digitsEnd }: FloatText): Digits {
  let first = digits;
  let end = digitsEnd;
  while (first < end && isFiller(mem[first])) first++;
  while (first < end && isFiller(mem[end - 1])) end--;
  const count = end - first - Number(first < point && point < end);
  return { first, count, scale: point - first + Number(first > point) };
}

/**
 * Spells out the digits. Those past the first `most` become a single 1: they are not all zero, and if `most`
 * is enough to write any boundary of rounding, nothing else about them matters.
 */
export function spell(mem: Uint8Array, { first, count }: Digits, most: number): string {
  const kept = Math.min(count, most);
  const codes: number[] = [];
  for (let at = first; codes.length < kept; at++) if (mem[at] !== POINT) codes.push(mem[at]);
  if (kept < count) codes.push(ZERO + 1);
  return String.fromCharCode(...codes);
}
