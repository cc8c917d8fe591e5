/** A binary format of IEEE 754. */
export interface FloatFormat {
  readonly isFloat: boolean;
  /** The bits of the significand, with the leading one. */
  readonly bits: number;
  /** The exponents of the smallest subnormal and of the largest power of two. */
  readonly lowest: number;
  readonly highest: number;
  readonly round: (value: number) => number;
}

export const DOUBLE: FloatFormat = { isFloat: false, bits: 53, lowest: -1074, highest: 1023, round: Number };
export const FLOAT: FloatFormat = { isFloat: true, bits: 24, lowest: -149, highest: 127, round: Math.fround };
