// The forms of the functions of math.h on plain numbers, as `Math` has them.
import type { Env, Ptr } from '../types.js';

const UNARY = ['round', 'rint', 'nearbyint', 'trunc', 'floor', 'ceil', 'fabs', 'logb', 'sqrt'] as const;
const BINARY = [
  'copysign',
  'fmin',
  'fmax',
  'fdim',
  'fmod',
  'remainder',
  'nextafter',
  'ldexp',
  'scalbn',
] as const;
const TO_LONG = ['lround', 'llround', 'lrint'] as const;

type BothForms<Name extends string> = Name | `${Name}f`;

export type MathFunctions = Record<BothForms<(typeof UNARY)[number] | 'ilogb'>, (x: number) => number> &
  Record<BothForms<(typeof BINARY)[number]>, (x: number, y: number) => number> &
  Record<BothForms<(typeof TO_LONG)[number]>, (x: number) => number | bigint> &
  Record<BothForms<'fma'>, (x: number, y: number, z: number) => number> &
  Record<BothForms<'frexp'>, (x: number) => ArrayLike<number>>;

type Inner = (...args: number[]) => unknown;
type Shape = (inner: Inner) => (env: Env, ...args: number[]) => unknown;

/** A value of the wrong type is left as it is, for the comparison to report. */
const returning =
  (convert: (value: number) => unknown): Shape =>
  (inner) =>
  (_, ...args) => {
    const value = inner(...args);
    return typeof value === 'number' ? convert(value) : value;
  };

const plain = returning(Number);
const float = returning(Math.fround);
const long = returning((value) => (Number.isInteger(value) ? BigInt(value) : value));

const splitting: Shape = (inner) => (env, x, exponent: Ptr) => {
  const parts = inner(x) as ArrayLike<number>;
  env.view.setInt32(exponent, parts[1], true);
  return parts[0];
};

const both = (names: readonly string[], shape: Shape, floatShape = shape): [string, Shape][] =>
  names.flatMap((name) => [
    [name, shape],
    [`${name}f`, floatShape],
  ]);

/** A `float` result is rounded, as C's `return` would round it. */
export const MATH_SHAPES: ReadonlyMap<string, Shape> = new Map([
  ...both([...UNARY, ...BINARY, 'fma'], plain, float),
  ...both(TO_LONG, long),
  ...both(['ilogb'], plain),
  ...both(['frexp'], splitting),
]);
