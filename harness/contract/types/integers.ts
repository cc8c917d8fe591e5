import { RANKS, unitRank } from '../../case/byte-classes.js';
import { type Block, Kind, type Operand } from '../../case/frame.js';
import { type Contract, type Parameter, setNumber } from '../contract.js';
import type { Draw } from '../ingredients/draw.js';
import { drawOperandLength, HUGE_SIZES } from '../ingredients/lengths.js';
import { drawByte, drawCount, drawHugeCount, drawInteger, widenByte } from '../ingredients/scalars.js';
import { chunkSizes, gradual } from '../ingredients/steps.js';
import { MAX_SCOPE_CASES, upTo } from '../scope.js';
import { param, type Param, Role, type Type } from '../type.js';
import { SCOPE_LETTERS } from './text.js';

function chooseCount({ inputs }: Contract, param: Parameter, draw: Draw, args: Operand[]): number {
  const { rng } = draw;
  if (param.huge && rng.oneIn(6)) return drawHugeCount(draw);
  if (inputs.length === 0) return drawOperandLength(rng, draw.maxLen);
  let own = 0;
  let available = Infinity;
  for (let i = inputs.length - 1; i >= 0; i--) {
    if (inputs[i].boundAt !== param.position) continue;
    own = i;
    if (inputs[i].role === Role.Bytes) available = Math.min(available, args[inputs[i].position].block.length);
  }
  if (available !== Infinity && rng.below(8) < (own > 0 ? 7 : 4)) return available;
  const length = args[inputs[own].position].block.length;
  const other = inputs.length > 1 ? args[inputs[own === 0 ? 1 : 0].position].block.length : 0;
  const count = drawCount(draw, length, other);
  return param.huge ? count : Math.min(count, available);
}

const firstText = ({ inputs }: Contract, args: Operand[]): Block | undefined =>
  inputs.length > 0 ? args[inputs[0].position].block : undefined;

/** What counts and plain integers share. */
const AMOUNT: Partial<Type> = {
  nearer(value, ample) {
    const away = value - this.simplest;
    const steps = chunkSizes(gradual(Math.abs(away))).map((step) => value - step * Math.sign(away));
    if (Math.abs(value) <= 2 ** 16) return [Math.abs(value), ...steps];
    return [ample * Math.sign(value), ample + 1, ...HUGE_SIZES.filter((size) => size < value), ...steps];
  },
};

/** A `size_t`. With `huge`, values up to `SIZE_MAX` are tried: for a limit that the function may stop short of. */
export function size({ huge = false } = {}): Param<number> {
  return param(Kind.Size, Role.Count, {
    ...AMOUNT,
    c: 'size_t',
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
  return param(Kind.Int, Role.Character, {
    c: 'int',
    simplest: 0x61,
    draw(draw, args, contract) {
      const byte = (draw.sought = drawByte(draw, firstText(contract, args)));
      args[this.position].value = this.unit === 1 ? widenByte(draw, byte) : byte;
    },
    choices: () => [...SCOPE_LETTERS].map((letter) => letter.charCodeAt(0)),
    nearer(value) {
      const byte = value & 0xff;
      return [byte, 0x100 + byte, byte - 0x100, (value & ~0xff) | this.simplest, ((value >> 9) << 8) | byte];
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

function ranged(kind: Kind, c: string, min: number, max: number): Param<number> {
  return param(kind, Role.Integer, {
    ...AMOUNT,
    c,
    min,
    max,
    draw(draw, args, contract) {
      setNumber(
        args[this.position],
        kind,
        drawInteger(draw, min, max, firstText(contract, args)?.length ?? 0),
      );
    },
    choices(longest, { params }) {
      if (params.length === 1 && max - min < MAX_SCOPE_CASES) return upTo(max, min);
      return [
        ...new Set(upTo(longest + 1, -longest - 1).map((value) => Math.max(min, Math.min(max, value)))),
      ];
    },
  });
}

/** An `int`, from `min` to `max`. */
export function integer(min = -(2 ** 31), max = 2 ** 31 - 1): Param<number> {
  return ranged(Kind.Int, 'int', min, max);
}

/** A `long`, which a port takes as a `bigint`. */
export function long(min = -Number.MAX_SAFE_INTEGER, max = Number.MAX_SAFE_INTEGER): Param<number> {
  return ranged(Kind.Long, 'long', min, max);
}
