// Reads and stores one input item. An item that only begins a match, such as `0x` or `1e+`, fails.
import { isSpace, skipSign } from '../stdlib/characters.js';
import { DOUBLE, FLOAT } from '../stdlib/float-rounding.js';
import { findFloat } from '../stdlib/float-syntax.js';
import { floatValue } from '../stdlib/float-value.js';
import { findInteger } from '../stdlib/integer-syntax.js';
import { signedValue, unsignedValue } from '../stdlib/integer-value.js';
import type { Env, Ptr } from '../types.js';
import { EOF } from './file.js';
import type { Conversion } from './scanf-format.js';
import type { Input } from './scanf-input.js';
import { scansetMembers } from './scanf-set.js';

const PERCENT = 0x25;

/** What `%s` accepts. */
const WORD_BYTES = Uint8Array.from({ length: 256 }, (_, byte) => Number(!isSpace(byte)));

/** Carries out a conversion and says whether it matched. Stores nothing if `dst` is NULL. */
export function readItem(input: Input, conversion: Conversion, dst: Ptr): boolean {
  const { env } = input;
  switch (conversion.letter) {
    case 'd':
      return readInteger(input, conversion, dst, 10, true);
    case 'i':
      return readInteger(input, conversion, dst, 0, true);
    case 'u':
      return readInteger(input, conversion, dst, 10, false);
    case 'o':
      return readInteger(input, conversion, dst, 8, false);
    case 'x':
    case 'X':
      return readInteger(input, conversion, dst, 16, false);
    case 'c':
      return readBytes(input, conversion.width || 1, dst);
    case 's':
      return readRun(input, conversion.width, dst, WORD_BYTES);
    case '[':
      return readRun(input, conversion.width, dst, scansetMembers(env.mem, conversion.set, conversion.end));
    case 'n':
      storeInteger(env, conversion, dst, BigInt(input.at - input.start));
      return true;
    case '%':
      return input.peek() === PERCENT && readBytes(input, 1, 0);
    default:
      return readFloat(input, conversion, dst);
  }
}

function storeInteger({ view }: Env, { length }: Conversion, dst: Ptr, value: bigint): void {
  if (dst === 0) return;
  if (length === '') view.setInt32(dst, Number(BigInt.asIntN(32, value)), true);
  else if (length === 'h') view.setInt16(dst, Number(BigInt.asIntN(16, value)), true);
  else if (length === 'hh') view.setInt8(dst, Number(BigInt.asIntN(8, value)));
  else view.setBigInt64(dst, value, true);
}

/** What is no number has still used up its sign. */
function mismatch(input: Input): false {
  input.passNumber(skipSign(input.env.mem, input.at, input.limit(0)));
  return false;
}

function readInteger(input: Input, conversion: Conversion, dst: Ptr, base: number, signed: boolean): boolean {
  const { env } = input;
  const text = findInteger(env.mem, input.at, input.limit(conversion.width), base);
  if (text.end === text.digits || text.unfinished) return mismatch(input);
  input.passNumber(text.end);
  storeInteger(env, conversion, dst, signed ? signedValue(env, text) : unsignedValue(env, text));
  return true;
}

function readFloat(input: Input, { width, length }: Conversion, dst: Ptr): boolean {
  const { env } = input;
  const limit = input.limit(width);
  const text = findFloat(env.mem, input.at, limit);
  if (text.kind === 'none' || text.unfinished) return mismatch(input);
  input.passNumber(text.end);
  const value = floatValue(env, length === 'l' ? DOUBLE : FLOAT, text);
  if (dst === 0) return true;
  if (length === 'l') env.view.setFloat64(dst, value, true);
  else env.view.setFloat32(dst, value, true);
  return true;
}

/** Reads exactly `count` bytes, and adds no terminator. */
function readBytes(input: Input, count: number, dst: Ptr): boolean {
  const { mem } = input.env;
  const start = input.at;
  for (; input.at - start < count; input.at++) if (input.peek() === EOF) return false;
  if (dst !== 0) mem.copyWithin(dst, start, input.at);
  return true;
}

/** Reads one or more of the bytes that `accepted` marks, and adds a terminator. */
function readRun(input: Input, width: number, dst: Ptr, accepted: Uint8Array): boolean {
  const { mem } = input.env;
  const start = input.at;
  const limit = width === 0 ? Infinity : start + width;
  while (input.at < limit && input.peek() !== EOF && accepted[mem[input.at]]) input.at++;
  if (input.at === start) return false;
  if (dst !== 0) {
    mem.copyWithin(dst, start, input.at);
    mem[dst + input.at - start] = 0;
  }
  return true;
}
