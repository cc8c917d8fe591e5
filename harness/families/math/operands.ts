// Later operands that are awkward beside the first.
import type { Rng } from '../../base/rng.js';
import type { FloatFormat } from '../../contract/ingredients/floats.js';
import { drawReal } from '../../contract/ingredients/numbers.js';

/** Arithmetic can give a NaN a sign. */
export const settled = ({ round }: FloatFormat, value: number): number =>
  Number.isNaN(value) ? NaN : round(value);

/** Equal to `x` or its neighbour, or a number that goes into it a whole number of times, or that and a half. */
export function drawSecond(rng: Rng, format: FloatFormat, x: number): number {
  const roll = rng.below(8);
  if (roll > 3) return drawReal(rng, format.isFloat);
  const times =
    roll === 0 ? 1 + rng.between(-1, 1) * 2 ** (1 - format.bits) : (1 + rng.below(roll === 1 ? 4 : 40)) / 2;
  return settled(format, (rng.oneIn(3) ? -x : x) / times);
}

/** An exponent that takes `x` to an end of the range, where the result is rounded or lost. */
export function drawExponent(rng: Rng, { bits, lowest, highest }: FloatFormat, x: number): number {
  const own = x !== 0 && Number.isFinite(x) ? Math.floor(Math.log2(Math.abs(x))) : 0;
  const roll = rng.below(8);
  if (roll < 2) return lowest + rng.between(-2, roll === 0 ? 2 : bits) - own;
  if (roll === 2) return highest + rng.between(-1, 1) - own;
  if (roll === 3) return rng.between(2 * lowest, -2 * lowest);
  return roll === 4
    ? rng.pick([2 ** 31 - 1, -(2 ** 31), 2 ** 16, highest + 1, lowest - 1])
    : rng.between(-4, 8);
}
