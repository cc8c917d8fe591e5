// Operands of `x * y + z`. A port that rounds twice is wrong only where the exact sum lies very near the midpoint of
// two results, which chance never hits. So the midpoint is chosen first, and the operands are built to fit it.
import type { Rng } from '../../base/rng.js';
import type { FloatFormat } from '../../contract/ingredients/floats.js';
import { drawReal } from '../../contract/ingredients/numbers.js';
import { settled } from './operands.js';

type Operands = [x: number, y: number, z: number];

/** Of exactly so many bits. Some are all ones or a power of two, where rounding changes the exponent. */
function drawWhole(rng: Rng, bits: number): number {
  const least = 2 ** (bits - 1);
  if (rng.oneIn(8)) return rng.oneIn(2) ? least : 2 * least - 1;
  return least + (((rng.bits() >>> 11) * 2 ** 32 + (rng.bits() >>> 0)) % least);
}

function drawOdd(rng: Rng, bits: number): number {
  return bits === 1 ? 1 : 2 * drawWhole(rng, bits - 1) + 1;
}

/** The exponent of the result's last bit: that of the subnormals, near either end of the range, near 1, or any. */
function drawStep(rng: Rng, { bits, lowest, highest }: FloatFormat): number {
  const top = highest - bits + 1;
  const roll = rng.below(8);
  if (roll < 2) return lowest;
  if (roll === 2) return lowest + rng.between(1, 2 * bits);
  if (roll === 3) return top - (rng.oneIn(2) ? 0 : rng.below(bits));
  return roll === 4 ? rng.between(-2 * bits, 2) : rng.between(lowest, top);
}

/** Two numbers whose product is exactly `a * b * 2 ** exponent`, with the power of two shared out in any way. */
function factors(rng: Rng, format: FloatFormat, a: number, b: number, exponent: number): [number, number] {
  const { bits, lowest, highest } = format;
  const top = highest - bits + 1;
  const [least, most] = [Math.max(lowest, exponent - top), Math.min(top, exponent - lowest)];
  const own = rng.oneIn(2) ? exponent >> 1 : rng.between(least, most);
  return [a * 2 ** own, b * 2 ** (exponent - own)];
}

/** `a * b` is `2 ** power` but for a small amount, which comes from a difference of squares or from a sum of cubes. */
function drawNearPower(rng: Rng, bits: number): { a: number; b: number; power: number } {
  const small = rng.oneIn(2) ? 1 : 1 + rng.below(2 ** rng.between(1, bits >> 2));
  const isCube = rng.oneIn(3);
  const most = isCube ? bits >> 1 : bits - 1;
  const size = rng.oneIn(2) ? most : rng.between((bits >> 2) + 1, most);
  const large = 2 ** size;
  return isCube
    ? { a: large + small, b: large * large - large * small + small * small, power: 3 * size }
    : { a: large + small, b: large - small, power: 2 * size };
}

/** `z` is a whole number of steps, and the product is very near half a step, or near a few halves. */
function withLargerAddend(rng: Rng, format: FloatFormat, step: number): Operands {
  const { bits, lowest } = format;
  const { a, b, power } = drawNearPower(rng, bits);
  const spare = bits - Math.ceil(Math.log2(a + 1));
  const halves = spare > 1 && rng.oneIn(2) ? drawOdd(rng, rng.between(1, spare)) : 1;
  // A subnormal has any number of bits. From a power of two, the steps downwards are half as long.
  const z = drawWhole(rng, step === lowest ? rng.between(1, bits) : bits) * 2 ** step;
  const below = rng.oneIn(16) ? 2 : 1;
  return [...factors(rng, format, rng.pick([-1, 1]) * a * halves, b, step - below - power), z];
}

/** The product is a midpoint, and `z` is smaller than a step by any amount. */
function withProductOnMidpoint(rng: Rng, format: FloatFormat, step: number): Operands {
  const { bits, lowest } = format;
  const total = step === lowest ? rng.between(2, bits + 1) : bits + 1;
  const own = rng.between(2, Math.max(2, total - 1));
  const [a, b] = [drawOdd(rng, own), drawOdd(rng, total - own + rng.below(2) || 1)];
  const gap = rng.oneIn(4) ? rng.below(step - lowest + 1) : rng.between(2, 4 * bits);
  const size = rng.oneIn(2) ? 1 : drawWhole(rng, bits) / 2 ** bits;
  return [
    ...factors(rng, format, a, b, step - 1),
    rng.pick([-size, size]) * 2 ** Math.max(lowest, step - gap),
  ];
}

/** The product has twice the bits of a result, and `z` takes it to the next midpoint, or to just beside that. */
function withProductBesideMidpoint(rng: Rng, format: FloatFormat, step: number): Operands {
  const [a, b] = [drawWhole(rng, format.bits), drawWhole(rng, format.bits)];
  const product = BigInt(a) * BigInt(b);
  const extra = product.toString(2).length - format.bits;
  const distance = 2 ** (extra - 1) - Number(BigInt.asUintN(extra, product));
  const z = (distance + rng.between(-1, 1) / 2 ** rng.below(3)) * 2 ** -extra * 2 ** step;
  return [...factors(rng, format, a, b, step - extra), z];
}

const BUILDERS = [withLargerAddend, withLargerAddend, withProductOnMidpoint, withProductBesideMidpoint];

/** Half are built from a midpoint. The others keep `x` and `y`, with a `z` that cancels their product or is any number. */
export function drawFused(rng: Rng, format: FloatFormat, x: number, y: number): Operands {
  const roll = rng.below(6);
  if (roll === 0) return [x, y, settled(format, -x * y)];
  if (roll < 3) return [x, y, drawReal(rng, format.isFloat)];
  const [a, b, z] = rng.pick(BUILDERS)(rng, format, drawStep(rng, format));
  const [sign, other] = [rng.pick([-1, 1]), rng.pick([-1, 1])];
  const [first, second] = rng.oneIn(2) ? [a, b] : [b, a];
  return [settled(format, sign * other * first), settled(format, other * second), settled(format, sign * z)];
}
