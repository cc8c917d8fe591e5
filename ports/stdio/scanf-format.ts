// Reads one conversion of a scanf format.
import { skipDigits, ZERO } from '../stdlib/characters.js';
import type { Ptr } from '../types.js';
import { scansetEnd } from './scanf-set.js';

const DOLLAR = 0x24;
const STAR = 0x2a;

type Length = '' | 'hh' | 'h' | 'l' | 'll' | 'j' | 'z' | 't';

/** A conversion specification, from its `%` to its letter. */
export interface Conversion {
  /** The argument that `%1$d` names, counted from 1, or 0 for the next one. */
  position: number;
  /** Whether `*` discards the result. */
  suppressed: boolean;
  /** The most bytes to read, or 0 if the format does not say. */
  width: number;
  length: Length;
  letter: string;
  /** Just past the letter: for `%[`, the start of the set. */
  set: Ptr;
  /** Where the format goes on. */
  end: Ptr;
}

function decimal(mem: Uint8Array, start: Ptr, end: Ptr): number {
  let value = 0;
  for (let at = start; at < end; at++) value = value * 10 + (mem[at] - ZERO);
  return value;
}

function lengthAt(mem: Uint8Array, at: Ptr): Length {
  const letter = String.fromCharCode(mem[at]);
  switch (letter) {
    case 'h':
      return mem[at + 1] === mem[at] ? 'hh' : 'h';
    case 'l':
      return mem[at + 1] === mem[at] ? 'll' : 'l';
    case 'j':
    case 'z':
    case 't':
      return letter;
    default:
      return '';
  }
}

/** Says what is wrong with a conversion, if anything is. */
function objection(length: Length, letter: string): string | undefined {
  switch (letter) {
    case 'd':
    case 'i':
    case 'u':
    case 'o':
    case 'x':
    case 'X':
    case 'n':
      return undefined;
    case 'f':
    case 'F':
    case 'e':
    case 'E':
    case 'g':
    case 'G':
    case 'a':
    case 'A':
      return length === '' || length === 'l' ? undefined : 'write no length for a float, or l for a double';
    case 'c':
    case 's':
    case '[':
      if (length === 'l') return 'wide conversions are not supported';
      return length === '' ? undefined : 'this conversion takes no length';
    case '%':
      return length === '' ? undefined : 'this conversion takes no length';
    case 'C':
    case 'S':
      return 'wide conversions are not supported';
    case 'L':
      return 'long double is not supported';
    case 'p':
      return 'reading pointers is not supported';
    case 'm':
      return 'allocating conversions are not supported';
    case "'":
      return 'digit grouping is not supported';
    case '\0':
      return 'the format ends inside the conversion';
    default:
      return 'C has no such conversion';
  }
}

function refuse(mem: Uint8Array, start: Ptr, end: Ptr, reason: string): never {
  const text = Array.from(mem.subarray(start, end), (byte) => (byte ? String.fromCharCode(byte) : '')).join(
    '',
  );
  throw new Error(`sscanf cannot convert "${text}": ${reason}`);
}

/** Reads the conversion whose `%` is at `start`. Throws if it is malformed, or one that the port leaves out. */
export function parseConversion(mem: Uint8Array, start: Ptr): Conversion {
  let at = start + 1;
  let position = 0;
  const positionEnd = skipDigits(mem, at, mem.length, 10);
  if (positionEnd > at && mem[positionEnd] === DOLLAR) {
    position = decimal(mem, at, positionEnd);
    at = positionEnd + 1;
    if (position === 0) refuse(mem, start, at, 'positions count from 1');
  }
  const suppressed = mem[at] === STAR;
  if (suppressed) at++;
  const widthEnd = skipDigits(mem, at, mem.length, 10);
  const width = decimal(mem, at, widthEnd);
  const length = lengthAt(mem, widthEnd);
  const set = widthEnd + length.length + 1;
  const letter = String.fromCharCode(mem[set - 1]);
  const reason = objection(length, letter);
  if (reason !== undefined) refuse(mem, start, set, reason);
  const end = letter === '[' ? scansetEnd(mem, set) : set;
  if (end === 0) refuse(mem, start, set, 'the set has no closing ]');
  return { position, suppressed, width, length, letter, set, end };
}
