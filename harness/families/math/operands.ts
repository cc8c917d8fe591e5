// Later operands that are awkward beside the first.
import type { Rng } from '../../base/rng.js';
import { drawReal } from '../../contract/ingredients/numbers.js';

export interface Precision {
  readonly isFloat: boolean;
  /** Of the significand. */
  readonly bits: number;
  /** The exponents of the smallest subnormal and of the largest power of two. */
  readonly lowest: number;
  readonly highest: number;
  readonly round: (value: number) => number;
}

export const DOUBLE: Precision = { isFloat: false, bits: 53, lowest: -1074, highest: 1023, round: Number };
export const FLOAT: Precision = { isFloat: true, bits: 24, lowest: -149, highest: 127, round: Math.fround };

/** Arithmetic can give a NaN a sign. */
const settled = ({ round }: Precision, value: number): number => (Number.isNaN(value) ? NaN : round(value));

/** Equal to `x` or its neighbour, or a number that goes into it a whole number of times, or that and a half. */
export function drawSecond(rng: Rng, precision: Precision, x: number): number {
  const roll = rng.below(8);
  if (roll > 3) return drawReal(rng, precision.isFloat);
  const times =
    roll === 0
      ? 1 + rng.between(-1, 1) * 2 ** (1 - precision.bits)
      : (1 + rng.below(roll === 1 ? 4 : 40)) / 2;
  return settled(precision, (rng.oneIn(3) ? -x : x) / times);
}

/** An exponent that takes `x` to an end of the range, where the result is rounded or lost. */
export function drawExponent(rng: Rng, { bits, lowest, highest }: Precision, x: number): number {
  const own = x !== 0 && Number.isFinite(x) ? Math.floor(Math.log2(Math.abs(x))) : 0;
  const roll = rng.below(8);
  if (roll < 2) return lowest + rng.between(-2, roll === 0 ? 2 : bits) - own;
  if (roll === 2) return highest + rng.between(-1, 1) - own;
  if (roll === 3) return rng.between(2 * lowest, -2 * lowest);
  return roll === 4
    ? rng.pick([2 ** 31 - 1, -(2 ** 31), 2 ** 16, highest + 1, lowest - 1])
    : rng.between(-4, 8);
}

/** Operands of `x * y + z` whose product is a tie that `z` breaks, or is nearly cancelled by it. */
export function drawFused(rng: Rng, precision: Precision, x: number, y: number): [number, number, number] {
  const roll = rng.below(4);
  if (roll === 0) return [x, y, settled(precision, -x * y)];
  if (roll > 1) return [x, y, drawReal(rng, precision.isFloat)];
  const odd = (bits: number): number => 2 ** (bits - 1) + ((rng.bits() >>> (33 - bits)) | 1);
  const half = (precision.bits + 2) >> 1;
  const scale = 2 ** (rng.oneIn(4) ? precision.lowest + rng.below(8) - half : 0);
  return [
    settled(precision, odd(half) * scale),
    odd(precision.bits + 1 - half + rng.below(2)),
    rng.pick([-1, 1]) * 2 ** -rng.between(1, 100),
  ];
}
