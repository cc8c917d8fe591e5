import { decompose, FRACTION_BITS, isNegative } from './binary.js';
import { roundToDigits, roundToPlaces, type Decimal } from './decimal.js';
import type { Directive } from './directive.js';
import type { Output } from './output.js';

const DEFAULT_PRECISION = 6;
const HEX_PLACES = FRACTION_BITS / 4;

/** The digits of a number, and how to set them out. */
interface Layout {
  readonly digits: string;
  /** How many of the digits stand before the point. It may lie outside them, where zeros fill in. */
  readonly point: number;
  /** How many digits to write after the point. */
  readonly places: number;
  /** The exponent with its letter, or nothing. */
  readonly suffix: string;
}

/** Writes `%f`, `%e`, `%g`, `%a` or one of their capital forms. */
export function writeFloat(out: Output, directive: Directive): void {
  const value = Number(directive.value);
  const capital = directive.conversion < 'a';
  const sign = isNegative(value) ? '-' : directive.positive;
  if (!Number.isFinite(value)) {
    const word = Number.isNaN(value) ? 'nan' : 'inf';
    out.close(out.open(directive, sign + (capital ? word.toUpperCase() : word), 0, false));
    return;
  }

  const magnitude = Math.abs(value);
  const precision = directive.precision < 0 ? DEFAULT_PRECISION : directive.precision;
  switch (directive.conversion) {
    case 'f':
    case 'F':
      return write(out, directive, sign, fixed(roundToPlaces(magnitude, precision), precision));
    case 'e':
    case 'E':
      return write(
        out,
        directive,
        sign,
        scientific(roundToDigits(magnitude, precision + 1), precision, capital),
      );
    case 'g':
    case 'G':
      return write(out, directive, sign, general(magnitude, precision || 1, directive.alternate, capital));
    default:
      return write(
        out,
        directive,
        sign + (capital ? '0X' : '0x'),
        hex(magnitude, directive.precision, capital),
      );
  }
}

function fixed({ digits, exponent }: Decimal, places: number): Layout {
  return { digits, point: exponent + 1, places, suffix: '' };
}

function scientific({ digits, exponent }: Decimal, places: number, capital: boolean): Layout {
  return { digits, point: 1, places, suffix: exponentText(capital ? 'E' : 'e', exponent, 2) };
}

/** The style follows from the exponent after rounding. */
function general(magnitude: number, count: number, keepZeros: boolean, capital: boolean): Layout {
  const decimal = roundToDigits(magnitude, count);
  const places = (keepZeros ? count : significantLength(decimal.digits)) - 1;
  if (decimal.exponent < -4 || decimal.exponent >= count) return scientific(decimal, places, capital);
  return fixed(decimal, Math.max(places - decimal.exponent, 0));
}

/** As in glibc, a subnormal leads with 0, and a carry raises the leading digit rather than the exponent. */
function hex(magnitude: number, precision: number, capital: boolean): Layout {
  const { significand, exponent } = decompose(magnitude);
  const kept = precision < 0 ? HEX_PLACES : Math.min(precision, HEX_PLACES);
  const rounded = roundHalfEven(significand / 2 ** (4 * (HEX_PLACES - kept)));
  const digits = rounded.toString(16).padStart(kept + 1, '0');
  return {
    digits: capital ? digits.toUpperCase() : digits,
    point: 1,
    places: precision < 0 ? significantLength(digits) - 1 : precision,
    suffix: exponentText(capital ? 'P' : 'p', magnitude === 0 ? 0 : exponent, 1),
  };
}

function roundHalfEven(value: number): number {
  const below = Math.floor(value);
  const rest = value - below;
  return rest > 0.5 || (rest === 0.5 && below % 2 === 1) ? below + 1 : below;
}

/** The length without trailing zeros, but at least 1. */
function significantLength(digits: string): number {
  let length = digits.length;
  while (length > 1 && digits[length - 1] === '0') length--;
  return length;
}

function exponentText(letter: string, exponent: number, fewestDigits: number): string {
  return letter + (exponent < 0 ? '-' : '+') + String(Math.abs(exponent)).padStart(fewestDigits, '0');
}

function write(out: Output, directive: Directive, prefix: string, layout: Layout): void {
  const { digits, point, places, suffix } = layout;
  const whole = Math.max(point, 1);
  const dot = places > 0 || directive.alternate ? '.' : '';
  const padding = out.open(directive, prefix, whole + dot.length + places + suffix.length, directive.zero);
  writeDigits(out, digits, point - whole, whole);
  out.text(dot);
  writeDigits(out, digits, point, places);
  out.text(suffix);
  out.close(padding);
}

/** Writes `count` digits from index `from` on, with a 0 for each index outside `digits`. */
function writeDigits(out: Output, digits: string, from: number, count: number): void {
  const leading = Math.min(Math.max(-from, 0), count);
  const run = digits.substring(from, from + count);
  out.zeros(leading);
  out.text(run);
  out.zeros(count - leading - run.length);
}
