import { RANKS, unitRank } from '../../case/byte-classes.js';
import { type Scalar, SCALAR_BYTES } from '../../case/fields.js';
import { type Block, Kind, type Operand } from '../../case/frame.js';
import { SIZE_MAX } from '../../case/limits.js';
import { param, type Param, type Parameter, type Signature, type Type } from '../type.js';
import { setNumber } from '../contract.js';
import type { Draw } from '../ingredients/draw.js';
import { drawOperandLength, HUGE_SIZES } from '../ingredients/lengths.js';
import { drawMagnitude, nearbyValues } from '../ingredients/numbers.js';
import { drawByte, drawCount, drawHugeCount, drawInteger, widenByte } from '../ingredients/scalars.js';
import { chunkSizes, gradual } from '../ingredients/steps.js';
import { MAX_SCOPE_CASES, upTo } from '../scope.js';
import { SCOPE_LETTERS } from './text.js';

function chooseCount({ inputs }: Signature, param: Parameter, draw: Draw, args: Operand[]): number {
  const { rng } = draw;
  if (param.huge && rng.oneIn(6)) return drawHugeCount(draw);
  if (inputs.length === 0) return drawOperandLength(rng, draw.maxLen);
  let own = 0;
  let available = Infinity;
  for (let i = inputs.length - 1; i >= 0; i--) {
    if (inputs[i].boundAt !== param.position) continue;
    own = i;
    if (inputs[i].isRaw) available = Math.min(available, args[inputs[i].position].block.length);
  }
  if (available !== Infinity && rng.below(8) < (own > 0 || inputs[own].write ? 7 : 4)) return available;
  const length = args[inputs[own].position].block.length;
  const other = inputs.length > 1 ? args[inputs[own === 0 ? 1 : 0].position].block.length : 0;
  const count = drawCount(draw, length, other);
  return param.huge ? count : Math.min(count, available);
}

/** @internal */
export const firstText = ({ inputs }: Signature, args: Operand[]): Block | undefined =>
  inputs.length > 0 ? args[inputs[0].position].block : undefined;

const integers = (values: readonly number[]): bigint[] => values.filter(Number.isSafeInteger).map(BigInt);

/** What counts and plain integers share. */
const AMOUNT: Partial<Type> = {
  isAmount: true,
  nearer(given, ample) {
    const value = Number(given);
    const away = value - this.simplest;
    const steps = chunkSizes(gradual(Math.abs(away))).map((step) => value - step * Math.sign(away));
    if (Math.abs(value) <= 2 ** 16) return integers([Math.abs(value), ...steps]);
    const near = integers([
      ample * Math.sign(value),
      ample + 1,
      value - (value % 1024),
      ...HUGE_SIZES.filter((size) => size < value),
      ...steps,
    ]);
    return this.range && !Number.isSafeInteger(value)
      ? [...near, 2n ** 53n + 1n, -(2n ** 53n) - 1n, ...(nearbyValues(given) as Iterable<bigint>)]
      : near;
  },
};

/** A `size_t`. With `huge`, values up to `SIZE_MAX` are tried: for a limit that the function may stop short of. */
export function size({ huge = false } = {}): Param<number> {
  return param(Kind.Size, {
    ...AMOUNT,
    isCount: true,
    c: 'size_t',
    scalar: 'uint64',
    pick: (draw, length) => drawCount(draw, length, 0),
    huge,
    min: 0,
    max: 2 ** 64,
    draw(draw, args, contract) {
      args[this.position].value = Math.min(this.max, chooseCount(contract, this, draw, args));
    },
    choices: (longest) => upTo(longest + 1),
  });
}

/** An `int` that the function narrows to a byte, as `strchr` does. */
export function character(): Param<number> {
  return param(Kind.Int, {
    isCharacter: true,
    c: 'int',
    simplest: 0x61,
    draw(draw, args, contract) {
      const byte = (draw.sought = drawByte(draw, firstText(contract, args)));
      args[this.position].value = this.unit === 1 ? widenByte(draw, byte) : byte;
    },
    choices: () => [...SCOPE_LETTERS].map((letter) => letter.charCodeAt(0)),
    nearer(given) {
      const value = Number(given);
      const byte = value & 0xff;
      return integers([
        byte,
        0x100 + byte,
        byte - 0x100,
        (value & ~0xff) | this.simplest,
        ((value >> 9) << 8) | byte,
      ]);
    },
    rank(arg) {
      const value = Number(arg);
      return this.unit > 1
        ? unitRank(value)
        : (2 * Math.abs(value >> 8) + Number(value < 0)) * 256 + RANKS[value & 0xff];
    },
    show: (arg) =>
      typeof arg === 'bigint' && arg >= 0x20n && arg < 0x7fn && arg !== 0x27n && arg !== 0x5cn
        ? `'${String.fromCharCode(Number(arg))}'`
        : undefined,
  });
}

type Bound = number | bigint;

const clamp = (value: bigint, least: bigint, most: bigint): bigint =>
  value < least ? least : value > most ? most : value;

/** An `int` is mostly a position or a count. The others are as often any pattern of bits. */
function ranged(scalar: Scalar, c: string, low: Bound | undefined, high: Bound | undefined): Param<number> {
  const bits = BigInt(8 * SCALAR_BYTES[scalar]);
  const [floor, ceiling] =
    scalar[0] === 'u' ? [0n, 2n ** bits - 1n] : [-(2n ** (bits - 1n)), 2n ** (bits - 1n) - 1n];
  const exact = (bound: Bound): bigint => {
    if (Number.isInteger(Number(bound))) return BigInt(bound);
    if (Math.abs(Number(bound)) === Infinity) return bound < 0 ? floor : ceiling;
    throw new TypeError(`the range of an integer needs whole numbers, and not ${String(bound)}`);
  };
  // A range for an int may be that of an unsigned one, which is passed alike.
  const [least, most] = [low ?? floor, high ?? ceiling].map((bound) =>
    c === 'int' ? exact(bound) : clamp(exact(bound), floor, ceiling),
  );
  if (least > most) throw new TypeError(`no ${c} lies from ${low} to ${high}`);
  const [min, max] = [Number(least), Number(most)];
  const [safeMin, safeMax] = [
    Math.max(min, -Number.MAX_SAFE_INTEGER),
    Math.min(max, Number.MAX_SAFE_INTEGER),
  ];
  const kind = bits === 64n ? Kind.Long : Kind.Int;

  function pick(draw: Draw, length: number): number | bigint {
    const { rng } = draw;
    if (c === 'int' || (max - min <= 1024 && safeMin <= safeMax)) return drawInteger(draw, min, max, length);
    if (safeMin <= safeMax && rng.oneIn(2)) return drawInteger(draw, safeMin, safeMax, length);
    if (rng.oneIn(8)) return rng.oneIn(2) ? least + BigInt(rng.below(2)) : most - BigInt(rng.below(2));
    const span = most - least + 1n;
    const value = rng.oneIn(4) ? rng.long() : drawMagnitude(rng) * (min < 0 && rng.oneIn(3) ? -1n : 1n);
    return least + ((((value - least) % span) + span) % span);
  }

  return param(kind, {
    ...AMOUNT,
    c,
    scalar,
    min,
    max,
    range: kind === Kind.Long ? [least, most] : undefined,
    pick,
    show: (arg) => (arg === SIZE_MAX ? 'UINT64_MAX' : undefined),
    draw(draw, args, contract) {
      setNumber(args[this.position], kind, pick(draw, firstText(contract, args)?.length ?? 0));
    },
    choices(longest, { params }) {
      if (params.length === 1 && max - min < MAX_SCOPE_CASES && safeMin <= safeMax) return upTo(max, min);
      return [
        ...new Set(upTo(longest + 1, -longest - 1).map((value) => Math.max(min, Math.min(max, value)))),
      ];
    },
  });
}

/** An `int`, from `min` to `max`. */
export function integer(min?: number, max?: number): Param<number> {
  return ranged('int32', 'int', min, max);
}

/** A `long`, which a port takes as a `bigint`. */
export function long(min?: Bound, max?: Bound): Param<number> {
  return ranged('int64', 'long', min, max);
}

/** An integer of one size, from `min` to `max`. A port takes one of 64 bits as a `bigint`. */
export type Sized = (min?: Bound, max?: Bound) => Param<number>;

/** @internal */
export const sized =
  (scalar: Scalar): Sized =>
  (min, max) =>
    ranged(scalar, `${scalar}_t`, min, max);

export const int8: Sized = sized('int8');
export const int16: Sized = sized('int16');
export const int32: Sized = sized('int32');
export const int64: Sized = sized('int64');
export const uint8: Sized = sized('uint8');
export const uint16: Sized = sized('uint16');
export const uint32: Sized = sized('uint32');
export const uint64: Sized = sized('uint64');
