// Finite numbers as a whole number times a power of two.
import { type FloatFormat, roundBinary } from '../stdlib/float-rounding.js';

const bits = new DataView(new ArrayBuffer(8));

export interface Exact {
  readonly whole: bigint;
  readonly exponent: number;
}

/** Whether the sign bit is set, as it is in -0 and can be in a NaN. */
export function isNegative(x: number): boolean {
  bits.setFloat64(0, x);
  return bits.getInt8(0) < 0;
}

/** The exponent of the leading bit of a finite `x` that is not 0. */
export function exponentOf(x: number): number {
  bits.setFloat64(0, x);
  const field = (bits.getUint16(0) >> 4) & 0x7ff;
  return field === 0 ? exponentOf(x * 0x1_0000_0000_0000_0000) - 64 : field - 1023;
}

export function exactly(x: number): Exact {
  bits.setFloat64(0, x);
  const field = (bits.getUint16(0) >> 4) & 0x7ff;
  const size = BigInt.asUintN(52, bits.getBigUint64(0)) | (field === 0 ? 0n : 1n << 52n);
  return { whole: x < 0 ? -size : size, exponent: Math.max(field, 1) - 1075 };
}

/** Both as multiples of one power of two, and its exponent. */
export function aligned(a: Exact, b: Exact): [bigint, bigint, number] {
  const exponent = Math.min(a.exponent, b.exponent);
  return [a.whole << BigInt(a.exponent - exponent), b.whole << BigInt(b.exponent - exponent), exponent];
}

/** The nearest number of a format. A `whole` of 0 gives +0. */
export function nearest(format: FloatFormat, whole: bigint, exponent: number): number {
  if (whole === 0n) return 0;
  const size = roundBinary({ errno: 0 }, format, whole < 0n ? -whole : whole, exponent);
  return whole < 0n ? -size : size;
}
