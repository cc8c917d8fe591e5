// Decimal digits to binary: with doubles where that is sure to be right, and with BigInt elsewhere.
import type { Env } from '../types.js';
import { POINT, ZERO } from './characters.js';
import { type Digits, spell } from './float-digits.js';
import { FLOAT, type FloatFormat, outOfRange, powerOfTwo, roundBinary } from './float-rounding.js';

/** A double holds every integer of this many digits. */
const EXACT_DIGITS = 15;

/** ECMAScript requires `Number` to round correctly up to this many significant digits, and no further. */
const NUMBER_DIGITS = 20;

/** More than the 769 digits of the longest value at which the result or `errno` changes. */
const DECIDING_DIGITS = 800;

/** Past these powers of ten, every format overflows or rounds to zero. */
const MAX_SCALE = 310;
const MIN_SCALE = -325;

/** Comfortably more than a double's 53, so that the lowest bit can stand for a remainder. */
const QUOTIENT_BITS = 64;

/** The powers of ten that a double holds exactly. */
const POWERS_OF_TEN = Array.from({ length: 23 }, (_, n) => Number(`1e${n}`));

const powersOfFive = [1n];

function powerOfFive(n: number): bigint {
  while (powersOfFive.length <= n) powersOfFive.push(5n * powersOfFive[powersOfFive.length - 1]);
  return powersOfFive[n];
}

/** Rounds `digits`, which are not zero, times 10 to the power `exponent`. */
export function decimalValue(env: Env, format: FloatFormat, digits: Digits, exponent: number): number {
  const scale = digits.scale + exponent;
  if (scale > MAX_SCALE) return outOfRange(env, Infinity);
  if (scale < MIN_SCALE) return outOfRange(env, 0);
  if (digits.count <= NUMBER_DIGITS) {
    const double = nearestDouble(env.mem, digits, scale - digits.count);
    // At the ends of the range, errno depends on more than the nearest double tells.
    if (double > powerOfTwo(format.minExponent) && double < powerOfTwo(format.maxExponent - 1)) {
      if (format !== FLOAT) return double;
      if (!mayBeFloatTie(double)) return Math.fround(double);
    }
  }
  const spelled = spell(env.mem, digits, DECIDING_DIGITS);
  return roundExactly(env, format, spelled, scale - spelled.length);
}

/** The double nearest to the integer `digits` times 10 to the power `power`. */
function nearestDouble(mem: Uint8Array, digits: Digits, power: number): number {
  if (digits.count > EXACT_DIGITS || Math.abs(power) >= POWERS_OF_TEN.length) {
    return Number(`${spell(mem, digits, NUMBER_DIGITS)}e${power}`);
  }
  let integer = 0;
  for (let at = digits.first, left = digits.count; left > 0; at++) {
    if (mem[at] === POINT) continue;
    integer = integer * 10 + (mem[at] - ZERO);
    left--;
  }
  // Both operands are exact, so the one operation is the one rounding.
  return power < 0 ? integer / POWERS_OF_TEN[-power] : integer * POWERS_OF_TEN[power];
}

/** Rounding twice goes wrong only when the first rounding lands halfway between two floats. */
function mayBeFloatTie(double: number): boolean {
  const opposite = 2 * double - Math.fround(double);
  return opposite !== double && Math.fround(opposite) === opposite;
}

function roundExactly(env: Env, format: FloatFormat, spelled: string, power: number): number {
  const integer = BigInt(spelled);
  if (power >= 0) return roundBinary(env, format, integer * powerOfFive(power), power);
  const divisor = powerOfFive(-power);
  const expectedBits = (spelled.length - 1) * Math.log2(10) + power * Math.log2(5);
  const shift = Math.max(0, Math.ceil(QUOTIENT_BITS - expectedBits));
  const dividend = integer << BigInt(shift);
  const quotient = dividend / divisor;
  return roundBinary(env, format, quotient * divisor === dividend ? quotient : quotient | 1n, power - shift);
}
