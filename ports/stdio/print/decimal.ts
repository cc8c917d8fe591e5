// Correctly rounded decimal digits of a finite magnitude. `toFixed` and `toExponential` are exact as far as
// they go, except that they round a tie up; this mends the ties, and uses BigInt beyond their range.
import { decompose, FRACTION_BITS } from './binary.js';

/** A run of digits whose first is worth `10 ** exponent`. Every digit outside the run is 0. */
export interface Decimal {
  readonly digits: string;
  readonly exponent: number;
}

const BUILT_IN_PLACES = 100;

/** From here on, `toFixed` gives up and writes an exponent. */
const BUILT_IN_FIXED_LIMIT = 1e21;

/** The powers of ten that a double holds exactly. Half of a larger one is not a double either. */
const POWERS_OF_TEN = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/** Rounds to `places` digits after the point, ties to even. */
export function roundToPlaces(value: number, places: number): Decimal {
  if (places > BUILT_IN_PLACES || value >= BUILT_IN_FIXED_LIMIT) return roundExactly(value, places);
  const text = value.toFixed(places);
  const digits = places === 0 ? text : text.slice(0, -places - 1) + text.slice(-places);
  return { digits: mendTie(digits, value, places), exponent: digits.length - places - 1 };
}

/** Rounds to `count` significant digits, ties to even. The exponent of zero is 0. */
export function roundToDigits(value: number, count: number): Decimal {
  const text = value.toExponential(Math.min(count - 1, BUILT_IN_PLACES));
  const mark = text.lastIndexOf('e');
  const exponent = Number(text.slice(mark + 1));
  const places = count - 1 - exponent;
  // No double starts with a hundred nines, so the exponent is the same at any greater count.
  if (count - 1 > BUILT_IN_PLACES && value !== 0) return roundExactly(value, places);
  return { digits: mendTie(text[0] + text.slice(2, mark), value, places), exponent };
}

/** A tie that went up to an odd digit belongs one lower, which never borrows. */
function mendTie(digits: string, value: number, places: number): string {
  const last = digits.charCodeAt(digits.length - 1) - 0x30;
  return last % 2 === 1 && isTie(value, places) ? digits.slice(0, -1) + (last - 1) : digits;
}

/** Whether `value` lies exactly halfway between two multiples of `10 ** -places`. */
function isTie(value: number, places: number): boolean {
  // The last bit of a binary fraction, worth 2^-k, ends its decimal form with a 5 in place k.
  if (places >= 0) return (value * 2 ** (places + 1)) % 2 === 1;
  if (-places >= POWERS_OF_TEN.length) return false;
  const unit = POWERS_OF_TEN[-places];
  return value % unit === unit / 2;
}

/** `roundToPlaces` in integers. `places` may be negative, and costs nothing past the double's last bit. */
function roundExactly(value: number, places: number): Decimal {
  const { significand, exponent } = decompose(value);
  const twos = exponent - FRACTION_BITS;
  const tens = Math.min(places, Math.max(0, -twos));
  const numerator = BigInt(significand) * scale(twos, tens);
  const denominator = scale(-twos, -tens);
  const below = numerator / denominator;
  const excess = 2n * (numerator - below * denominator) - denominator;
  const up = excess > 0n || (excess === 0n && below % 2n === 1n);
  const digits = (up ? below + 1n : below).toString();
  return { digits, exponent: digits.length - tens - 1 };
}

/** `2 ** twos * 10 ** tens`, leaving out a factor whose power is negative. */
function scale(twos: number, tens: number): bigint {
  return (10n ** BigInt(Math.max(tens, 0))) << BigInt(Math.max(twos, 0));
}
