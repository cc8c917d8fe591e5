// Correct ports that match a regular expression, then work on exact fractions of BigInts.
// They must raise no alarm.
import type { Env, Ptr } from '../types.js';

const EINVAL = 22;
const ERANGE = 34;

/** Keeps the arguments of one `fromCharCode` call within the stack. */
const CHUNK = 4096;

const DIGITS = '0123456789abcdefghijklmnopqrstuvwxyz';
const LEAD = '^[ \\t-\\r]*([+-]?)';

/** By base. Each captures the sign and the digits. */
const INTEGERS = Array.from(
  { length: 37 },
  (_, base) => new RegExp(`${LEAD}${base === 16 ? '(?:0x)?' : ''}([${DIGITS.slice(0, base)}]+)`, 'i'),
);
const HEX_START = new RegExp(`${LEAD}0x[\\da-f]`, 'i');
const OCTAL_START = new RegExp(`${LEAD}0`);

const HEX = new RegExp(`${LEAD}0x(?=\\.?[\\da-f])([\\da-f]*)\\.?([\\da-f]*)(?:p([+-]?\\d+))?`, 'i');
const DECIMAL = new RegExp(`${LEAD}(?=\\.?\\d)(\\d*)\\.?(\\d*)(?:e([+-]?\\d+))?`, 'i');
const WORD = new RegExp(`${LEAD}(?:(inf(?:inity)?)|nan(?:\\(\\w*\\))?)`, 'i');

/** Bits of precision, the exponent of the least subnormal, and that of the first power of two too large. */
type Format = readonly [precision: number, least: number, beyond: number];

function text({ mem }: Env, s: Ptr): string {
  const end = mem.indexOf(0, s);
  let result = '';
  for (let at = s; at < end; at += CHUNK)
    result += String.fromCharCode(...mem.subarray(at, Math.min(at + CHUNK, end)));
  return result;
}

function setEnd({ view }: Env, endptr: Ptr, s: Ptr, match: RegExpExecArray | null): void {
  if (endptr) view.setUint32(endptr, s + (match?.[0].length ?? 0), true);
}

function rangeError<T>(env: Env, result: T): T {
  env.errno = ERANGE;
  return result;
}

/** The signed value. Only 65 digits count, which overflow in any base. */
function integer(env: Env, s: Ptr, endptr: Ptr, base: number): bigint {
  if (base === 1 || !INTEGERS[base]) {
    env.errno = EINVAL;
    return 0n;
  }
  const source = text(env, s);
  const radix = base || (HEX_START.test(source) ? 16 : OCTAL_START.test(source) ? 8 : 10);
  const match = INTEGERS[radix].exec(source);
  setEnd(env, endptr, s, match);
  if (!match) return 0n;
  const digits = [...match[2].replace(/^0+/, '').slice(0, 65).toLowerCase()];
  const value = digits.reduce((sum, digit) => sum * BigInt(radix) + BigInt(DIGITS.indexOf(digit)), 0n);
  return match[1] === '-' ? -value : value;
}

export function strtol(env: Env, s: Ptr, endptr: Ptr, base: number): bigint {
  const value = integer(env, s, endptr, base);
  if (BigInt.asIntN(64, value) === value) return value;
  return rangeError(env, value < 0n ? -(1n << 63n) : (1n << 63n) - 1n);
}

export function strtoul(env: Env, s: Ptr, endptr: Ptr, base: number): bigint {
  const value = integer(env, s, endptr, base);
  const max = (1n << 64n) - 1n;
  return value > max || value < -max ? rangeError(env, max) : value & max;
}

export function atoi(env: Env, s: Ptr): number {
  return Number(integer(env, s, 0, 10)) | 0;
}

/** `top / bottom` in units of `2 ** unit`: rounded down, rounded to nearest even, and whether that is exact. */
function divide(
  top: bigint,
  bottom: bigint,
  unit: number,
): { floor: bigint; nearest: bigint; exact: boolean } {
  if (unit < 0) top <<= BigInt(-unit);
  else bottom <<= BigInt(unit);
  const floor = top / bottom;
  const rest = top % bottom;
  const up = 2n * rest > bottom || (2n * rest === bottom && floor % 2n === 1n);
  return { floor, nearest: up ? floor + 1n : floor, exact: rest === 0n };
}

function round(env: Env, top: bigint, bottom: bigint, [precision, least, beyond]: Format): number {
  const full = 1n << BigInt(precision);
  let unit = top.toString(2).length - bottom.toString(2).length - precision;
  if (divide(top, bottom, unit).floor >= full) unit++;
  const carried = Number(divide(top, bottom, unit).nearest === full);
  if (unit + carried + precision > beyond) return rangeError(env, Infinity);
  const tiny = unit + carried < least;

  unit = Math.max(unit, least);
  const { nearest, exact } = divide(top, bottom, unit);
  const half = unit >> 1;
  const result = Number(nearest) * 2 ** half * 2 ** (unit - half);
  return tiny && !exact ? rangeError(env, result) : result;
}

function finite(env: Env, match: RegExpExecArray, hex: boolean, format: Format): number {
  const [, , whole, fraction, written = '0'] = match;
  const digits = (whole + fraction).replace(/^0+/, '');
  if (digits === '') return 0;
  const [radix, step, bound] = hex ? [2n, 4, 1100] : [10n, 1, 330];
  const exponent = Number(written) - step * fraction.length;
  const size = exponent + step * digits.length;
  if (Math.abs(size) > bound) return rangeError(env, size > 0 ? Infinity : 0);
  const value = BigInt(hex ? `0x${digits}` : digits);
  const power = radix ** BigInt(Math.abs(exponent));
  return exponent < 0 ? round(env, value, power, format) : round(env, value * power, 1n, format);
}

function real(env: Env, s: Ptr, endptr: Ptr, format: Format): number {
  const source = text(env, s);
  const hex = HEX.exec(source);
  const number = hex ?? DECIMAL.exec(source);
  const match = number ?? WORD.exec(source);
  setEnd(env, endptr, s, match);
  if (!match) return 0;
  const value = number ? finite(env, number, hex !== null, format) : match[2] ? Infinity : NaN;
  return match[1] === '-' ? -value : value;
}

export function strtod(env: Env, s: Ptr, endptr: Ptr): number {
  return real(env, s, endptr, [53, -1074, 1024]);
}

export function strtof(env: Env, s: Ptr, endptr: Ptr): number {
  return real(env, s, endptr, [24, -149, 128]);
}
