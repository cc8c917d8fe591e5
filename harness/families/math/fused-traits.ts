// What is remarkable about `x * y + z`. One mistake in rounding shows with operands of every size and sign, so only
// the product and the sum can tell it from another.
import type { FloatFormat } from '../../contract/ingredients/floats.js';
import type { Traits } from '../../contract/traits.js';

/** A sum is near a midpoint if this many bits after the result's last are the same as a midpoint's, or one less. */
const NEAR_BITS = 16;

/** Every double is a whole number of times 2 to the power of minus this. */
const SCALE = 1074;

const view = new DataView(new ArrayBuffer(8));

function scaled(value: number): bigint {
  view.setFloat64(0, Math.abs(value));
  const field = view.getUint16(0) >> 4;
  const whole = BigInt.asUintN(52, view.getBigUint64(0)) + (field === 0 ? 0n : 1n << 52n);
  return (value < 0 ? -whole : whole) << BigInt(Math.max(0, field - 1));
}

const sizeOf = (value: bigint): bigint => (value < 0n ? -value : value);

/** That of the leading bit, for a number in the scale of a product. */
const exponentOf = (value: bigint): number => sizeOf(value).toString(2).length - 1 - 2 * SCALE;

/** For factors that are finite and not zero. */
export function fusedTraits({ bits, lowest, highest }: FloatFormat, x: number, y: number, z: number): Traits {
  const product = scaled(x) * scaled(y);
  const overflows = exponentOf(product) > highest && 'product out of range';
  if (!Number.isFinite(z)) return [overflows, Number.isNaN(z) ? 'z NaN' : 'z infinite'];
  const sum = sizeOf(product + (scaled(z) << BigInt(SCALE)));
  if (sum === 0n) return [overflows, 'sum zero'];
  const step = Math.max(lowest, exponentOf(sum) - bits + 1);
  const rest = Number(BigInt.asUintN(NEAR_BITS, sum >> BigInt(2 * SCALE + step - NEAR_BITS)));
  const half = 2 ** (NEAR_BITS - 1);
  return [
    overflows,
    z === 0 && 'z zero',
    exponentOf(sum) < lowest + bits - 1 && 'sum subnormal',
    (rest === half || rest === half - 1) && 'sum near a midpoint',
  ];
}
