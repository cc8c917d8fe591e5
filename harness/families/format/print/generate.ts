import { UNTOUCHED } from '../../../case/case.js';
import { type Block, type Call, Kind, type Operand } from '../../../case/frame.js';
import type { Draw } from '../../../contract/ingredients/draw.js';
import { drawLength, drawNear } from '../../../contract/ingredients/lengths.js';
import { drawMagnitude } from '../../../contract/ingredients/numbers.js';
import { drawByte, widenByte } from '../../../contract/ingredients/scalars.js';
import { drawDouble } from '../../doubles.js';
import { drawCharacter, pushUnit } from '../../multibyte/cases.js';
import { integerBytes, isFloat } from '../variadic.js';
import {
  amountOf,
  CONVERSION,
  flagsFor,
  isText,
  isWide,
  lengthsFor,
  LONGEST_NUMBER,
  type Piece,
  typeOf,
  WIDE_PORT,
} from './format.js';
import { type Field, formatText, type Quantity } from './model.js';

type Value = bigint | number | Block;
type Drawn = Omit<Field, 'value'> & { value: Value };

/** Half of all conversions are sparing with their options, so that one fault is seen apart from the others. */
function drawFlags({ rng }: Draw, conversion: string, rarity: number): string {
  const allowed = flagsFor(conversion);
  let flags = '';
  while (allowed !== '' && flags.length < 6 && rng.oneIn(flags === '' ? rarity : 2))
    flags += rng.pick(allowed);
  return flags;
}

function drawQuantity({ rng, maxLen }: Draw, least: number, rarity: number): Quantity {
  const size = rng.oneIn(32)
    ? rng.oneIn(2)
      ? rng.pick([100, 101, 308, 767, 1074, 1100])
      : drawNear(rng, 64 << rng.below(7))
    : rng.oneIn(8)
      ? drawLength(rng, maxLen)
      : rng.below(rng.oneIn(2) ? 7 : 22);
  const star = rng.oneIn(2 * rarity);
  const value = Math.min(size, maxLen);
  return star ? { value: rng.oneIn(3) ? 0 - value : value, star } : { value: Math.max(least, value), star };
}

/** A string's precision is only a bound, so it may be as large as any `int` at no cost. */
function drawPrecision(draw: Draw, conversion: string, rarity: number): Quantity {
  const { rng } = draw;
  if (conversion !== 's' || !rng.oneIn(16)) return drawQuantity(draw, 0, rarity);
  const value = rng.oneIn(2) ? 2 ** 31 - rng.between(1, 2) : drawNear(rng, 2 ** rng.between(17, 30));
  return { value, star: rng.oneIn(2) };
}

const CHARACTERS = [...'abéß€\u{1f600}'].map((character) => Buffer.from(character).toString('latin1'));

/** At least `count` bytes of whole UTF-8 characters, of every length. */
function writeUtf8({ rng }: Draw, block: Block, count: number): void {
  for (const end = block.length + count; block.length < end;) block.pushText(rng.pick(CHARACTERS));
}

function drawString(draw: Draw, precision: number, block: Block): Block {
  const { rng, palette, maxLen } = draw;
  const length =
    precision >= 0 && precision <= maxLen && rng.oneIn(2)
      ? drawNear(rng, precision)
      : drawLength(rng, maxLen);
  if (rng.oneIn(16)) palette.writeWord(block, maxLen);
  else if (rng.oneIn(6)) writeUtf8(draw, block, Math.min(maxLen - 3, length + 1));
  else palette.write(block, Math.max(0, Math.min(maxLen, length)));
  if (block.length > 0 && rng.oneIn(16)) block.bytes[rng.below(block.length)] = 0;
  if (precision < 0 || block.length < precision || rng.oneIn(2)) block.push(0);
  return block;
}

function drawWideString({ rng, maxLen }: Draw, block: Block): Block {
  for (let left = drawLength(rng, maxLen >> 2); left > 0; left--) pushUnit(block, drawCharacter(rng));
  pushUnit(block, 0);
  return block;
}

/** A string goes into `old`, where that is given. A negative precision is none. */
function drawValue(
  draw: Draw,
  field: Pick<Field, 'conversion' | 'length'>,
  precision: number,
  old?: Block,
): Value {
  const { frame, rng } = draw;
  const { conversion, length } = field;
  if (conversion === 's') {
    const block = old ?? frame.addBlock(`s${frame.blockCount}`);
    block.length = 0;
    return isWide(field) ? drawWideString(draw, block) : drawString(draw, precision, block);
  }
  if (conversion === 'c')
    return BigInt(isWide(field) ? drawCharacter(rng) : widenByte(draw, drawByte(draw, undefined)));
  if (isFloat(conversion)) return drawDouble(rng, precision < 0 ? 6 : precision);
  if (conversion === 'n') {
    const block = frame.addBlock(`count${frame.blockCount}`);
    block.resize(integerBytes(length), UNTOUCHED);
    return block;
  }
  const magnitude = drawMagnitude(rng);
  const value = rng.oneIn(3) ? -magnitude : magnitude;
  if (typeOf(field) === 'int') return BigInt.asIntN(32, value);
  return 'di'.includes(conversion) === rng.oneIn(8) ? BigInt.asUintN(64, value) : BigInt.asIntN(64, value);
}

const writtenOut = (amount: Quantity | undefined): Quantity | undefined =>
  amount && { value: Math.abs(amount.value) || 1, star: false };

/** Among many fields, none takes a `*`, so that the arguments stay few enough. */
function drawField(draw: Draw, isCrowded: boolean): Drawn {
  const { rng } = draw;
  const conversion = CONVERSION.draw(draw);
  const rarity = rng.oneIn(2) ? 2 : 6;
  const field = {
    conversion,
    flags: drawFlags(draw, conversion, rarity),
    width: conversion !== 'n' && rng.oneIn(rarity === 2 ? 2 : 3) ? drawQuantity(draw, 1, rarity) : undefined,
    precision:
      conversion !== 'c' && conversion !== 'n' && rng.oneIn(isFloat(conversion) ? 2 : rarity)
        ? drawPrecision(draw, conversion, rarity)
        : undefined,
    length:
      rng.oneIn(rarity) && (!isText(conversion) || draw.offers(WIDE_PORT))
        ? rng.pick(lengthsFor(conversion))
        : '',
    value: 0 as Value,
  };
  if (isCrowded) [field.width, field.precision] = [writtenOut(field.width), writtenOut(field.precision)];
  field.value = drawValue(draw, field, field.precision?.value ?? -1);
  return field;
}

/** Text to copy, with each `%` doubled. */
export function drawLiteral({ rng, palette }: Draw): string {
  if (rng.oneIn(4)) return rng.pick(['%%', '%%d', '%%%%', '$&', '$1', '\\n', '{}']);
  let text = '';
  for (let left = rng.between(1, 3); left > 0; left--) {
    const letter = String.fromCharCode(palette.letter());
    text += letter === '%' ? '%%' : letter;
  }
  return text;
}

const COUNTS = [1, 1, 1, 1, 1, 2, 2, 2, 3, 0];

/** No integer is longer, nor a double below this size. */
const [SHORT_NUMBER, SHORT_BELOW] = [24, 1e15];

/** No fewer bytes than a field takes. */
function fieldBound(value: Value, width = 0, precision = 0): number {
  if (typeof value === 'object') return Math.max(Math.abs(width), value.length);
  const digits = typeof value === 'number' && Math.abs(value) >= SHORT_BELOW ? LONGEST_NUMBER : SHORT_NUMBER;
  return Math.max(Math.abs(width), digits + Math.max(0, precision));
}

/** Writes the format into its block, and adds the variadic arguments to the call. Returns room for the result. */
export function writeFormat(draw: Draw, call: Call, format: Block): number {
  const { rng, palette } = draw;
  palette.choose(false);
  const parts: (string | Drawn)[] = [];
  // Enough fields, now and then, to run out of both kinds of register, and for positions of two digits.
  const count = rng.oneIn(32) ? rng.between(4, 20) : rng.pick(COUNTS);
  const positional = rng.oneIn(count > 9 ? 2 : 12);
  for (let i = 0; i <= count; i++) {
    if (rng.oneIn(4)) parts.push(drawLiteral(draw));
    if (i < count) parts.push(drawField(draw, count > 8));
  }
  const last = parts.at(-1);
  if (positional && typeof last === 'object' && last.conversion !== 'n' && count < 9 && rng.oneIn(3))
    parts.push({ ...last, flags: '' });

  const args: Value[] = [];
  const indexOf = (arg: Value): number => args.findIndex((other) => Object.is(other, arg));
  let text = formatText(parts, (arg) => {
    if (!positional || indexOf(arg) < 0) args.push(arg);
    return '';
  });
  if (positional && rng.oneIn(2)) args.reverse();
  if (positional) text = formatText(parts, (arg) => `${indexOf(arg) + 1}$`);
  // A point alone is a precision of 0.
  format.pushText(rng.oneIn(8) ? text.replace(/(%[^%a-z]*\.)0(?=[a-z])/i, '$1') : text);
  format.push(0);
  for (const arg of args) pass(call.add(), arg);
  let room = 1;
  for (const part of parts)
    room +=
      typeof part === 'string'
        ? part.length
        : fieldBound(part.value, part.width?.value, part.precision?.value);
  return room;
}

function pass(operand: Operand, value: Value): void {
  if (typeof value === 'bigint') operand.setLong(value);
  else if (typeof value === 'number') operand.set(Kind.Double, value);
  else operand.point(value);
}

/** Draws again the values that a format prints, which start at `args[first]`. Returns room for the result. */
export function varyValues(
  draw: Draw,
  pieces: readonly Piece[],
  args: readonly Operand[],
  first: number,
): number {
  draw.palette.choose(false);
  // In a format with positions, a value may be a width as well.
  let stars = 0;
  for (const piece of pieces) {
    if (typeof piece === 'string') continue;
    if (typeof piece.width === 'object') stars |= 1 << piece.width.arg;
    if (typeof piece.precision === 'object') stars |= 1 << piece.precision.arg;
  }
  let room = 1;
  for (const piece of pieces) {
    if (typeof piece === 'string') room += piece.length;
    else if (piece.conversion !== 'n') {
      const operand = args[first + piece.arg];
      const precision = amountOf(piece.precision, args, first) ?? -1;
      if (((stars >> piece.arg) & 1) === 0) pass(operand, drawValue(draw, piece, precision, operand.block));
      room += fieldBound(
        piece.conversion === 's' ? operand.block : piece.type === 'double' ? operand.value : 0,
        amountOf(piece.width, args, first),
        precision,
      );
    }
  }
  return room;
}
