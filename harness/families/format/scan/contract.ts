import { gather } from '../../../base/groups.js';
import { clip } from '../../../base/text.js';
import { bufferIndex, type Case, isPointer } from '../../../case/case.js';
import type { View } from '../../../case/fields.js';
import { type Frame, Kind, type Operand } from '../../../case/frame.js';
import { eachCall } from '../../../contract/check.js';
import { fitOutput } from '../../../contract/fit.js';
import { returns } from '../../../contract/returns.js';
import { contract } from '../../../contract/spec.js';
import { operandText } from '../../../contract/text-args.js';
import { type Narrowing, type OpenRegion, param, Role, TOO_WIDE } from '../../../contract/type.js';
import { string } from '../../../contract/types/text.js';
import { checkApart, checkStore, isLikeLong, readFormat, storedView } from '../variadic.js';
import {
  classOf,
  destinationsOf,
  isAssigned,
  parseFormat,
  type Piece,
  pieceText,
  scanfTypes,
  unitBytes,
} from './format.js';
import { scanCases } from './generate.js';
import { scanOf, scanShrinking } from './shrink.js';
import { scannedSymptom, scanTraits } from './traits.js';
import { everyItem, isInRange, type Item } from './walk.js';

let last: { pieces: readonly Piece[]; input: string; items: Item[] } | undefined;

/** Remembers the last answer, since a case is fitted and then checked. */
function itemsAt(pieces: readonly Piece[], operand: Operand): Item[] {
  const input = operandText(operand);
  if (last?.pieces !== pieces || last.input !== input)
    last = { pieces, input, items: everyItem(pieces, input) };
  return last.items;
}

/** How many bytes each piece may store, given the items that the input holds. */
function bytesStored(pieces: readonly Piece[], items: readonly Item[]): number[] {
  const needs = pieces.map((piece) =>
    !isAssigned(piece) ? 0 : piece.conversion === 'c' ? piece.width || 1 : unitBytes(piece),
  );
  for (const { index, piece, text } of items) {
    if (classOf(piece) === 'text' && piece.conversion !== 'c')
      needs[index] = Math.max(needs[index], text.length + 1);
  }
  return needs;
}

function checkCall(frame: Frame, args: Operand[]): string | undefined {
  const pieces = readFormat(args[1], parseFormat);
  return typeof pieces === 'string' ? pieces : checkItems(frame, args, pieces, itemsAt(pieces, args[0]));
}

/** Whether the items fit their destinations. */
export function checkItems(
  frame: Frame,
  args: readonly Operand[],
  pieces: readonly Piece[],
  items: readonly Item[],
): string | undefined {
  const overflow = items.find((item) => !isInRange(item));
  if (overflow)
    return `a number that fits ${pieceText(overflow.piece)}, since overflow is undefined, but it would read ${clip(overflow.text, 40)}`;
  const needs = bytesStored(pieces, items);
  const written: Operand[] = [];
  const destinations = destinationsOf(pieces);
  for (let index = 0; index < pieces.length; index++) {
    const piece = pieces[index];
    const arg = destinations[index];
    if (!isAssigned(piece)) continue;
    const check = (text: string): string | undefined =>
      checkStore(frame, text, args[2 + arg], needs[index], unitBytes(piece));
    // Spelling the conversion takes longer than checking it.
    if (check('')) return check(clip(pieceText(piece), 40));
    if (written.includes(args[2 + arg]))
      return `each argument to be stored to once, but argument ${arg + 1} is used twice`;
    written.push(args[2 + arg]);
  }
  return checkApart(written, args[0].kind === Kind.Pointer ? [args[0], args[1]] : [args[1]]);
}

function fit(frame: Frame, limit: number, tight: boolean): boolean {
  const args = frame.calls[0].given;
  const pieces = readFormat(args[1], parseFormat);
  return typeof pieces !== 'string' && fitItems(args, pieces, itemsAt(pieces, args[0]), limit, tight);
}

export function fitItems(
  args: readonly Operand[],
  pieces: readonly Piece[],
  items: readonly Item[],
  limit: number,
  tight: boolean,
): boolean {
  const needs = bytesStored(pieces, items);
  return destinationsOf(pieces).every(
    (arg, index) =>
      arg < 0 ||
      (2 + arg < args.length &&
        args[2 + arg].kind === Kind.Pointer &&
        fitOutput(args[2 + arg], needs[index], limit, tight)),
  );
}

/** Any stored float may be a NaN, and a `%c` that runs out of input leaves its buffer indeterminate. */
function open(subject: Case): OpenRegion[] {
  return gather(subject.calls, (args) => {
    const { pieces, input } = scanOf(subject, args);
    const short = everyItem(pieces, input).filter(({ quirk }) => quirk === 'short');
    return gather(destinationsOf(pieces), (arg, index): OpenRegion[] => {
      const [piece, pointer] = [pieces[index], args[2 + arg]];
      if (!isAssigned(piece) || !isPointer(pointer)) return [];
      const place = { buffer: bufferIndex(subject, pointer), start: pointer.offset };
      if (short.some((item) => item.index === index))
        return [{ ...place, end: pointer.offset + piece.width, rule: 'indeterminate' }];
      return classOf(piece) === 'float'
        ? [{ ...place, end: pointer.offset + unitBytes(piece), rule: 'nan' }]
        : [];
    });
  });
}

export function scanViews(subject: Case): View[] {
  return gather(subject.calls, (args) => {
    const { pieces } = scanOf(subject, args);
    return gather(destinationsOf(pieces), (arg, index) => {
      const piece = pieces[index];
      return isAssigned(piece) && classOf(piece) !== 'text'
        ? storedView(subject, args[2 + arg], piece.conversion, unitBytes(piece))
        : [];
    });
  });
}

export const storesLong = (piece: Piece): boolean =>
  isAssigned(piece) && /integer|count/.test(classOf(piece)) && isLikeLong(piece.length);

function narrow([s, format]: Operand[]): Narrowing | string {
  const pieces = readFormat(format, parseFormat) as Piece[];
  if (itemsAt(pieces, s).some((item) => isLikeLong(item.piece.length) && !isInRange(item, 4)))
    return TOO_WIDE;
  return {
    stored: destinationsOf(pieces).flatMap((arg, index) => (storesLong(pieces[index]) ? 2 + arg : [])),
  };
}

const format = param(Kind.Pointer, Role.Other, {
  c: 'char',
  alignment: 8,
  structured: true,
  variadic: { areOutputs: true, typesFor: scanfTypes },
  fit,
  check: (frame) => eachCall(frame, (args) => checkCall(frame, args)),
  open,
  views: scanViews,
  narrow,
  ...scanShrinking,
  traits: (subject) => scanTraits(scanOf(subject)),
  symptoms: (expected, actual) => [scannedSymptom(expected, actual)],
});

export const sscanf = contract({
  params: { s: string(), format },
  returns: returns.int,
  cases: scanCases,
  outOfMemory: -1n,
  // The plain symbol is an older GNU form, in which %as allocates. Later forms read 0b as a prefix.
  binding: { symbol: '__isoc99_sscanf' },
});
