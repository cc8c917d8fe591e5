import { Kind } from '../../case/frame.js';
import { shortestFloat, showFloat } from '../../case/literals.js';
import type { Draw } from '../ingredients/draw.js';
import { drawReal, magnitudeRank, nearbyValues, SIMPLE_DOUBLES, valueCost } from '../ingredients/numbers.js';
import { ladder, type Traits } from '../traits.js';
import { param, type Param } from '../type.js';

/** @internal A plain number is a small positive whole one. */
export function realTraits(name: string, value: number, isFloat: boolean): Traits {
  const size = Math.abs(value);
  if (Number.isNaN(value)) return [`${name} NaN`];
  const sign = (value < 0 || Object.is(value, -0)) && `${name} negative`;
  if (size === 0 || size === Infinity) return [sign, `${name} ${size === 0 ? 'zero' : 'infinite'}`];
  return [
    sign,
    size % 1 !== 0 && (size % 1 === 0.5 ? `${name} fractional > ${name} a tie` : `${name} fractional`),
    size < 2 ** (isFloat ? -126 : -1022) && `${name} subnormal`,
    ladder(
      size,
      (isFloat ? [23, 31, 63] : [31, 52, 63]).map((bits) => [2 ** bits, `${name} 2^${bits} or more`]),
    ),
  ];
}

function real(scalar: 'float' | 'double', min = -Infinity, max = Infinity): Param<number> {
  const isFloat = scalar === 'float';
  const round = isFloat ? Math.fround : Number;
  const spelled = isFloat ? shortestFloat : Number;
  [min, max] = [round(min), round(max)];
  if (!(min <= max)) throw new TypeError(`no ${scalar} lies from ${min} to ${max}`);
  const bounded = min > -Infinity || max < Infinity;

  function pick({ rng }: Draw): number {
    const value = drawReal(rng, isFloat);
    if (!bounded || (value >= min && value <= max)) return value;
    const share = rng.oneIn(4) ? rng.below(2) : (rng.bits() >>> 0) / 2 ** 32;
    const inside = round(min * (1 - share) + max * share);
    return inside >= min && inside <= max ? inside : min > -Infinity ? min : max;
  }

  return param(isFloat ? Kind.Float : Kind.Double, {
    c: scalar,
    scalar,
    min,
    max,
    pick,
    draw(draw, args) {
      args[this.position].value = pick(draw);
    },
    choices: () => [0, -0, 1, -1, 0.5, -1.5, Infinity, NaN],
    nearer: (value) =>
      [...SIMPLE_DOUBLES, ...nearbyValues(spelled(Number(value)))].map((other) => round(Number(other))),
    rank: (arg) => 4096 * valueCost(spelled(Number(arg))) + magnitudeRank(Number(arg)),
    traits({ calls }) {
      return calls.flatMap((args) => realTraits(this.name, Number(args[this.position]), isFloat));
    },
    show: (arg) => (isFloat && typeof arg === 'number' ? showFloat(Math.fround(arg)) : undefined),
  });
}

/** A `double`. Without a range it may be infinite or NaN. */
export function double(min?: number, max?: number): Param<number> {
  return real('double', min, max);
}

/** A `float`, which a port takes as a number that is one exactly. */
export function float(min?: number, max?: number): Param<number> {
  return real('float', min, max);
}
