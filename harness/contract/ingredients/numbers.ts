import type { Rng } from '../../base/rng.js';
import type { Arg } from '../../case/case.js';
import { DOUBLE, FLOAT } from './floats.js';
import { smallerIntegers } from './steps.js';

const LIMITS = [7n, 8n, 15n, 16n, 24n, 31n, 31n, 32n, 32n, 53n, 63n, 63n, 63n, 64n, 64n, 64n].map(
  (bits) => 1n << bits,
);
const POWERS_OF_TEN = Array.from({ length: 22 }, (_, exponent) => 10n ** BigInt(exponent));

/** Not negative: small, of any width, at a type's limit or one either side, or a round number. Some pass 2^64. */
export function drawMagnitude(rng: Rng): bigint {
  const roll = rng.below(8);
  if (roll < 2) return BigInt(rng.below(rng.oneIn(2) ? 3 : 300));
  if (roll < 4) return rng.pick(LIMITS) + BigInt(rng.oneIn(4) ? rng.between(-40, 40) : rng.between(-2, 2));
  if (roll === 4) return rng.pick(POWERS_OF_TEN) - BigInt(rng.below(2));
  if (roll === 5) return BigInt(rng.bits() >>> rng.below(32));
  return rng.long() >> BigInt(rng.below(64));
}

const scratch = new DataView(new ArrayBuffer(8));

/** The double that is `steps` representable values further from zero. */
export function neighbour(value: number, steps: number): number {
  scratch.setFloat64(0, value);
  scratch.setBigUint64(0, scratch.getBigUint64(0) + BigInt(value === 0 ? Math.abs(steps) : steps));
  return scratch.getFloat64(0);
}

const NOTABLE = [
  0,
  0,
  0,
  1,
  0.5,
  0.1,
  Infinity,
  Infinity,
  NaN,
  Number.MAX_VALUE,
  Number.MIN_VALUE,
  2 ** -1022,
  2 ** 53,
  2 ** 63,
  1e21,
  1e-5,
  1e-7,
];

/** Not negative, and often hard to round to this many digits. It may be NaN. */
export function drawPositive(rng: Rng, digits: number): number {
  const roll = rng.below(12);
  if (roll < 2) return rng.pick(NOTABLE);
  // An exact tie at `digits` places after the point.
  if (roll === 2) return (2 * (rng.bits() >>> rng.between(8, 31)) + 1) / 2 ** Math.min(1074, digits + 1);
  // A tie at `digits` significant places. It is exact where it is a whole number.
  if (roll === 3) {
    const leading = String(rng.long()).slice(0, Math.min(15, digits + rng.below(2)));
    return Number(`${leading}5e${rng.between(-3, 3)}`);
  }
  // Just under a power of ten, where rounding changes the exponent.
  if (roll === 4) {
    const fraction = '9'.repeat(Math.min(20, digits + rng.below(2))) + rng.pick(['5', '5', '4', '6', '']);
    return Number(`0.${fraction}e${rng.oneIn(2) ? digits : rng.between(-6, 23)}`);
  }
  if (roll === 5) return Number(`1e${rng.oneIn(4) ? rng.between(-323, 308) : rng.between(-8, 23)}`);
  // A value with few bits is often a tie when it is printed in hexadecimal.
  if (roll === 6) {
    const few = rng.bits() >>> rng.between(4, 31);
    return few * 2 ** (rng.oneIn(4) ? rng.between(-1074, 990) : rng.between(-24, 8));
  }
  if (roll === 7) return Number(drawMagnitude(rng));
  if (roll > 8) return (rng.bits() >>> rng.below(31)) / 10 ** rng.below(rng.oneIn(2) ? 5 : 16);
  scratch.setBigUint64(0, rng.long() >> (rng.oneIn(8) ? BigInt(rng.between(12, 63)) : 1n));
  return scratch.getFloat64(0);
}

/** A number that is awkward to compute with: at a tie, at a power of two, or at an edge of its format. */
export function drawReal(rng: Rng, isFloat: boolean): number {
  const format = isFloat ? FLOAT : DOUBLE;
  const { lowest, highest } = format;
  // The bits of the fraction, without the leading one.
  const bits = format.bits - 1;
  const roll = rng.below(16);
  let value;
  if (roll < 3) value = rng.below(rng.oneIn(2) ? 4 : 64) / (1 << rng.below(3));
  else if (roll < 5)
    value = 2 ** rng.pick([bits - 1, bits, bits, bits + 1, 31, 32, 63, 64]) + rng.between(-4, 4) / 2;
  else if (roll < 6) value = (rng.bits() >>> rng.below(32)) * 2 ** (lowest + rng.below(bits));
  else if (roll < 7)
    value = 2 ** (rng.oneIn(2) ? rng.between(lowest, highest) : rng.pick([lowest, lowest + bits, highest]));
  else if (roll < 10) {
    const full = 1 + ((rng.bits() >>> 6) * 2 ** 26 + (rng.bits() >>> 6)) / 2 ** 52;
    value = full * 2 ** (rng.oneIn(3) ? rng.between(lowest, highest) : rng.between(-8, bits + 2));
  } else value = drawPositive(rng, 0);
  if (Number.isNaN(value)) return NaN;
  if (isFloat) value = value === Number.MAX_VALUE ? (2 - 2 ** -23) * 2 ** 127 : Math.fround(value);
  if (value < Infinity && rng.oneIn(6)) {
    const step = value === 0 || rng.oneIn(2) ? 1 : -1;
    if (isFloat) {
      scratch.setFloat32(0, value);
      scratch.setInt32(0, scratch.getInt32(0) + step);
    }
    value = isFloat ? scratch.getFloat32(0) : neighbour(value, step);
  }
  return rng.below(5) < 2 ? -value : value;
}

export const SIMPLE_DOUBLES = [
  0,
  1,
  -1,
  -0,
  0.5,
  1.5,
  2.5,
  0.25,
  0.125,
  0.1,
  10,
  100,
  9.5,
  1e6,
  1e-5,
  1e21,
  Infinity,
  NaN,
];

const abs = (value: bigint): bigint => (value < 0n ? -value : value);

/** How complex a value is, in digits, so that shrinking can trade a long value for a larger precision. */
export function valueCost(value: Arg): number {
  if (typeof value === 'bigint') return String(value).length + (value >= 2n ** 63n ? 2 : 0);
  if (typeof value !== 'number') return 0;
  const negative = Number(value < 0 || Object.is(value, -0));
  if (!Number.isFinite(value)) return 4 + negative;
  const [digits, exponent] = Math.abs(value).toExponential().split('e');
  return digits.replace('.', '').length + negative + Math.min(3, Math.abs(Number(exponent)));
}

/** Orders values of the same cost: integers by their distance from 0, and doubles by their ratio to 1. */
export function magnitudeRank(value: Arg): number {
  if (typeof value === 'bigint') return Number(abs(value));
  if (typeof value !== 'number' || value === 0) return 0;
  return Number.isFinite(value)
    ? 1 + Math.abs(Math.log2(Math.abs(value)))
    : Number.isNaN(value)
      ? 3000
      : 2000;
}

/** Values to try in place of one while shrinking. */
export function* nearbyValues(value: Arg): Generator<Arg> {
  if (typeof value === 'bigint') {
    yield* [abs(value), BigInt.asIntN(64, value), value & 0xffn];
    for (const smaller of smallerIntegers(abs(value))) yield value < 0n ? -smaller : smaller;
  } else if (typeof value === 'number') {
    yield Math.abs(value);
    if (!Number.isFinite(value)) return;
    for (let digits = 1; digits < 17; digits++) yield Number(value.toPrecision(digits));
    const [digits, exponent] = value.toExponential().split('e');
    for (const smaller of smallerIntegers(BigInt(Math.abs(Number(exponent)))))
      yield Number(`${digits}e${exponent[0]}${smaller}`);
    yield* [Number(`${Math.sign(value)}e${exponent}`), value % 1, value % 10, value / 2, value * 2];
  }
}
