// The functions of math.h that have one exact answer, each for a double and for a float.
import { bufferIndex, type Case, type Pointer } from '../../case/case.js';
import { Kind } from '../../case/frame.js';
import { contract } from '../../contract/declare.js';
import type { Defect, Family } from '../../contract/family.js';
import { DOUBLE, FLOAT, type FloatFormat } from '../../contract/ingredients/floats.js';
import { returns, type Returns } from '../../contract/returns.js';
import type { Params, Spec } from '../../contract/spec.js';
import { type Param, refined, TOO_WIDE, type Type } from '../../contract/type.js';
import { integer } from '../../contract/types/integers.js';
import { pointerTo } from '../../contract/types/pointers.js';
import { double, float, realTraits } from '../../contract/types/reals.js';
import { caseOf } from '../calls.js';
import type { Classes } from '../classes.js';
import { unpromisedIf } from '../types.js';
import { fusedTraits } from './fused-traits.js';
import { drawFused } from './fused.js';
import { drawExponent, drawSecond } from './operands.js';

/** Of a quotient, C promises the last three bits of the magnitude, and no other sign. */
function sameLowBits(...sides: Uint8Array[]): boolean {
  const [a, b] = sides.map((bytes) => new DataView(bytes.buffer, bytes.byteOffset).getInt32(0, true));
  return a * b >= 0 && Math.abs(a) % 8 === Math.abs(b) % 8;
}

/** For the scope: every one alone, and the first dozen in pairs and threes. */
function notable({ bits, lowest, highest, round }: FloatFormat, operands: number): number[] {
  const sizes = [
    0,
    1,
    0.5,
    1.5,
    Infinity,
    2 ** lowest,
    2.5,
    3,
    0.5 - 2 ** -(bits + 1),
    (2 - 2 ** (1 - bits)) * 2 ** highest,
  ];
  const edges = [bits - 2, bits - 1, bits, 31, 62].flatMap((power) =>
    [-1, -0.5, 0, 0.5, 1].map((step) => round(2 ** power + step)),
  );
  return [NaN, ...new Set([...sizes, ...edges].slice(0, [Infinity, 20, 8][operands - 1]))].flatMap((size) =>
    Number.isNaN(size) ? [size] : [size, -size],
  );
}

function classesOf({ lowest, bits }: FloatFormat, isFinite: boolean): Classes {
  const of =
    (test: (x: number) => boolean): Classes[string] =>
    ({ args }) =>
      test(args[0].value);
  return {
    'negative zero': of((x) => Object.is(x, -0)),
    tie: of((x) => Math.abs(x % 1) === 0.5),
    subnormal: of((x) => x !== 0 && Math.abs(x) < 2 ** (lowest + bits - 1)),
    'no room for a fraction': of((x) => Math.abs(x) >= 2 ** (bits - 1)),
    ...(!isFinite && { NaN: of(Number.isNaN), infinity: of((x) => Math.abs(x) === Infinity) }),
  };
}

function contractsOf(format: FloatFormat): Record<string, Spec> {
  const { isFloat } = format;
  const result = isFloat ? returns.float : returns.double;
  const real = (operands: number, more = {}): Param<number> =>
    refined(isFloat ? float() : double(), { choices: () => notable(format, operands), ...more });
  const spec = (params: Params, type: Returns = result, requires?: Spec['requires']): Spec =>
    contract({
      params,
      returns: type,
      requires,
      binding: { file: 'libm.so.6' },
      cases: { boundaries: classesOf(format, type.c.includes('long') || 'quo' in params) },
    });
  const y = (operands: number): Param<number> =>
    refined(real(operands), {
      draw({ rng }, args) {
        args[1].value = drawSecond(rng, format, args[0].value);
      },
    });
  const fused: Partial<Type> = {
    traits({ calls }) {
      return calls.flatMap((args) => {
        const values = args.map(Number) as [number, number, number];
        if (values.slice(0, 2).some((value) => value === 0 || !Number.isFinite(value)))
          return realTraits(this.name, values[this.position], isFloat);
        return this.position === 0 ? fusedTraits(format, ...values) : [];
      });
    },
  };
  const z = refined(real(3, fused), {
    draw({ rng }, args) {
      drawFused(rng, format, args[0].value, args[1].value).forEach((value, i) =>
        args[i].set(isFloat ? Kind.Float : Kind.Double, value),
      );
    },
  });
  const exponent = refined(integer(), {
    draw({ rng }, args) {
      args[1].value = drawExponent(rng, format, args[0].value);
    },
    choices: () => [0, 1, -1, -2, format.highest, format.highest + 1, format.lowest, format.lowest - 1],
  });
  const toLong = (type: Returns): Spec =>
    spec(
      {
        x: real(1, {
          narrow: ([{ value }]: { value: number }[]) =>
            type === returns.long && Math.abs(value) > 2 ** 31 - 1 ? TOO_WIDE : {},
        }),
      },
      type,
      {
        'a result that fits its type, since any other is unspecified': ({ x }) =>
          (x as number) >= -(2 ** 63) && (x as number) < 2 ** 63,
      },
    );
  const storedInt = refined(pointerTo('int32', { use: 'out' }), { c: 'int' });
  const quotient = refined(unpromisedIf(storedInt, Number.isNaN), {
    open: (subject) =>
      subject.calls.map(([, , pointer]) => {
        const { offset } = pointer as Pointer;
        return {
          isAsGood: sameLowBits,
          buffer: bufferIndex(subject, pointer),
          start: offset,
          end: offset + 4,
        };
      }),
  });

  const [unary, pair] = [spec({ x: real(1) }), { x: real(2), y: y(2) }];
  const binary = spec(pair);
  const extreme = spec(pair, result, {
    'no zeros of both signs, between which C does not choose': ({ x, y: other }) =>
      x !== 0 || other !== 0 || Object.is(x, other),
  });
  const scaling = spec({ x: real(1), n: exponent });
  return {
    round: unary,
    lround: toLong(returns.long),
    llround: toLong(returns.longLong),
    rint: unary,
    lrint: toLong(returns.long),
    nearbyint: unary,
    trunc: unary,
    floor: unary,
    ceil: unary,
    fabs: unary,
    copysign: binary,
    fmin: extreme,
    fmax: extreme,
    fdim: binary,
    fmod: binary,
    remainder: binary,
    remquo: spec({ ...pair, quo: quotient }, result, {
      'a finite x and a y other than 0, since versions of glibc differ in their errno': ({ x, y: other }) =>
        Math.abs(x as number) !== Infinity && other !== 0,
    }),
    frexp: spec({ x: real(1), exponent: unpromisedIf(storedInt, (fraction) => !Number.isFinite(fraction)) }),
    ldexp: scaling,
    scalbn: scaling,
    modf: spec({ x: real(1), whole: pointerTo(isFloat ? 'float' : 'double', { use: 'out' }) }),
    ilogb: spec({ x: real(1) }, returns.int),
    logb: unary,
    nextafter: binary,
    sqrt: unary,
    fma: spec({ x: real(3, fused), y: refined(y(3), fused), z }),
  };
}

const ilogbOf = ({ calls: [[x]] }: Case): ReturnType<Defect['covers'][string]> =>
  Number(x) === 0 || Number.isNaN(x)
    ? [{ patch: (outcome) => ({ ...outcome, returns: [-(2n ** 31n)] }) }]
    : [];

/** C leaves FP_ILOGB0 and FP_ILOGBNAN to the platform. */
const ilogbConstants: Defect = {
  name: 'ilogb-constants',
  covers: { ilogb: ilogbOf, ilogbf: ilogbOf },
  probes: [caseOf('ilogb', 0), caseOf('ilogb', NaN)],
};

/** A remainder of zero has the sign of `x`, which glibc can lose when the quotient is huge. */
const remainderZeroSign: Defect = {
  name: 'remainder-zero-sign',
  covers: {
    remainder: ({ calls: [[x, y]] }) =>
      Number(x) % Number(y) === 0 ? [{ patch: (outcome) => ({ ...outcome, returns: [0 * Number(x)] }) }] : [],
  },
  probes: [caseOf('remainder', 7e-271, 2e-323)],
};

const floats = contractsOf(FLOAT);

export const mathematics: Family = {
  contracts: Object.fromEntries(
    Object.entries(contractsOf(DOUBLE)).flatMap(([name, spec]) => [
      [name, spec],
      [`${name}f`, floats[name]],
    ]),
  ),
  defects: [ilogbConstants, remainderZeroSign],
};
