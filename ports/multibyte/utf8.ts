// UTF-8 as Unicode has it: no overlong form, no surrogate, and nothing above U+10FFFF.
import type { Ptr } from '../types.js';

/** What the functions return for `(size_t)-1` and `(size_t)-2`. */
export const INVALID = -1;
export const INCOMPLETE = -2;

/** How many bytes a wide character takes, or `INVALID`. */
export function encodedLength(unit: number): number {
  if (unit < 0 || unit > 0x10ffff || (unit >= 0xd800 && unit <= 0xdfff)) return INVALID;
  return unit < 0x80 ? 1 : unit < 0x800 ? 2 : unit < 0x10000 ? 3 : 4;
}

/** Byte `i` of the `length` that a wide character takes. */
export function encodedByte(unit: number, length: number, i: number): number {
  const bits = unit >> (6 * (length - 1 - i));
  return i > 0 ? 0x80 | (bits & 0x3f) : length === 1 ? bits : (0xff00 >> length) | bits;
}

export function encode(mem: Uint8Array, dst: Ptr, unit: number, length: number): void {
  for (let i = 0; i < length; i++) mem[dst + i] = encodedByte(unit, length, i);
}

/** The character at `at`, `INVALID` as soon as a byte rules one out, or `INCOMPLETE` if it needs bytes from `end` on. */
export function decode(bytes: Uint8Array, at: number, end: number): number {
  if (at >= end) return INCOMPLETE;
  const lead = bytes[at];
  if (lead < 0x80) return lead;
  if (lead < 0xc2 || lead > 0xf4) return INVALID;
  const length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  let unit = lead & (0x7f >> length);
  for (let i = 1; i < length; i++) {
    if (at + i >= end) return INCOMPLETE;
    if (bytes[at + i] >> 6 !== 2) return INVALID;
    unit = (unit << 6) | (bytes[at + i] & 0x3f);
    if (encodedLength(unit << (6 * (length - 1 - i))) !== length) return INVALID;
  }
  return unit;
}
