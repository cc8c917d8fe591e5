/** Bits after the leading one of a double. */
export const FRACTION_BITS = 52;

/** A magnitude of `significand * 2 ** (exponent - FRACTION_BITS)`. */
export interface Binary {
  /** An integer below 2^53. It is below 2^52 for zero and subnormals, whose exponent is -1022. */
  readonly significand: number;
  readonly exponent: number;
}

const scratch = new DataView(new ArrayBuffer(8));

/** True for -0 too, and for a NaN with its sign bit set. */
export function isNegative(value: number): boolean {
  scratch.setFloat64(0, value);
  return scratch.getInt8(0) < 0;
}

/** Takes a finite double apart, ignoring its sign. */
export function decompose(value: number): Binary {
  scratch.setFloat64(0, value);
  const high = scratch.getUint32(0);
  const biased = (high >>> 20) & 0x7ff;
  const leading = biased === 0 ? 0 : 0x100000;
  return {
    significand: (leading | (high & 0xfffff)) * 2 ** 32 + scratch.getUint32(4),
    exponent: Math.max(biased, 1) - 1023,
  };
}
