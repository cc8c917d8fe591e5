import type { Ptr } from '../types.js';
import {
  digitValue,
  hasHexPrefix,
  isLetter,
  MAX_BASE,
  MINUS,
  POINT,
  skipDigits,
  skipSign,
  ZERO,
} from './characters.js';

const OPEN = 0x28;
const CLOSE = 0x29;
const UNDERSCORE = 0x5f;
const LOWER_E = 0x65;
const LOWER_P = 0x70;

/** No run of digits that fits in memory brings an exponent this large back into range. */
const HUGE_EXPONENT = 2 ** 40;

/** Where the parts of a floating-point number lie in memory. */
export interface FloatText {
  kind: 'decimal' | 'hex' | 'infinity' | 'nan' | 'none';
  negative: boolean;
  /** The start of the significand, after any sign and prefix. */
  digits: Ptr;
  /** The point, or `digitsEnd` if there is none. */
  point: Ptr;
  digitsEnd: Ptr;
  /** The exponent as written: of ten for decimal, of two for hex. */
  exponent: number;
  /** Just past the number. */
  end: Ptr;
  /** Whether the bytes at `end` begin a longer number without completing it, as in `1e+` or `infin`. */
  unfinished: boolean;
}

/** Finds the longest floating-point number from `start` to at most `limit`. */
export function findFloat(mem: Uint8Array, start: Ptr, limit: Ptr): FloatText {
  const at = skipSign(mem, start, limit);
  const text: FloatText = {
    kind: 'none',
    negative: mem[start] === MINUS,
    digits: at,
    point: at,
    digitsEnd: at,
    exponent: 0,
    end: start,
    unfinished: false,
  };
  if (hasHexPrefix(mem, at, limit)) {
    if (readSignificand(mem, at + 2, limit, 16, text)) {
      readExponent(mem, limit, LOWER_P, text);
    } else {
      readSignificand(mem, at, limit, 10, text);
      text.unfinished = true;
    }
  } else if (readSignificand(mem, at, limit, 10, text)) {
    readExponent(mem, limit, LOWER_E, text);
  } else {
    readWord(mem, at, limit, text);
  }
  return text;
}

/** Reads digits with at most one point among them. Leaves `text` alone if there is no digit. */
function readSignificand(mem: Uint8Array, at: Ptr, limit: Ptr, base: 10 | 16, text: FloatText): boolean {
  const point = skipDigits(mem, at, limit, base);
  const end = point < limit && mem[point] === POINT ? skipDigits(mem, point + 1, limit, base) : point;
  if (point === at && end <= point + 1) return false;
  text.kind = base === 10 ? 'decimal' : 'hex';
  text.digits = at;
  text.point = point;
  text.digitsEnd = text.end = end;
  return true;
}

function readExponent(mem: Uint8Array, limit: Ptr, letter: number, text: FloatText): void {
  if (text.end === limit || !isLetter(mem[text.end], letter)) return;
  const sign = text.end + 1;
  const digits = skipSign(mem, sign, limit);
  const end = skipDigits(mem, digits, limit, 10);
  text.unfinished = end === digits;
  if (text.unfinished) return;
  let exponent = 0;
  for (let at = digits; at < end && exponent < HUGE_EXPONENT; at++) exponent = exponent * 10 + mem[at] - ZERO;
  text.exponent = mem[sign] === MINUS ? 0 - exponent : exponent;
  text.end = end;
}

/** Reads `inf`, `infinity`, `nan` or `nan(...)`, in any case. */
function readWord(mem: Uint8Array, at: Ptr, limit: Ptr, text: FloatText): void {
  const letters = sharedLetters(mem, at, limit, 'infinity');
  if (letters >= 3) {
    text.kind = 'infinity';
    text.end = at + (letters === 8 ? 8 : 3);
    text.unfinished = text.end < at + letters;
  } else if (sharedLetters(mem, at, limit, 'nan') === 3) {
    text.kind = 'nan';
    text.end = at + 3;
    readPayload(mem, limit, text);
  }
}

function readPayload(mem: Uint8Array, limit: Ptr, text: FloatText): void {
  if (text.end === limit || mem[text.end] !== OPEN) return;
  let at = text.end + 1;
  while (at < limit && (digitValue(mem[at]) < MAX_BASE || mem[at] === UNDERSCORE)) at++;
  if (at < limit && mem[at] === CLOSE) text.end = at + 1;
  else text.unfinished = true;
}

/** Counts the letters at `at` that agree with the start of `word`. */
function sharedLetters(mem: Uint8Array, at: Ptr, limit: Ptr, word: string): number {
  const most = Math.min(word.length, limit - at);
  let count = 0;
  while (count < most && isLetter(mem[at + count], word.charCodeAt(count))) count++;
  return count;
}
