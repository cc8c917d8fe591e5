import { gather } from '../../../base/groups.js';
import { clip } from '../../../base/text.js';
import { bufferIndex, type Case, isPointer } from '../../../case/case.js';
import type { View } from '../../../case/fields.js';
import { type Frame, Kind, type Operand } from '../../../case/frame.js';
import { contract } from '../../../contract/declare.js';
import { fitOutput } from '../../../contract/fit.js';
import { returns } from '../../../contract/returns.js';
import { type Narrowing, type OpenRegion, param, TOO_WIDE } from '../../../contract/type.js';
import { bothNan } from '../../../contract/types/pointers.js';
import { string } from '../../../contract/types/text.js';
import { eachCall } from '../../calls.js';
import { operandText } from '../../texts.js';
import { checkApart, checkStore, isLikeLong, readFormat, storedView } from '../variadic.js';
import {
  classOf,
  type Conversion,
  destinationsOf,
  isAssigned,
  isConversion,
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

/** Whether a piece's item can be too long for its destination, or too large. */
function mayOverflow(piece: Piece): boolean {
  if (!isConversion(piece)) return false;
  const kind = classOf(piece);
  return kind === 'integer' || (kind === 'text' && piece.conversion !== 'c' && !piece.suppressed);
}

let last: { pieces: readonly Piece[]; walked: readonly Piece[]; input: string; items: Item[] } | undefined;

/** The items up to the last that may overflow. It remembers its answer, since a case is fitted and then checked. */
function itemsAt(pieces: readonly Piece[], operand: Operand): Item[] {
  if (last?.pieces !== pieces)
    last = { pieces, walked: pieces.slice(0, pieces.findLastIndex(mayOverflow) + 1), input: '', items: [] };
  const input = last.walked.length > 0 ? operandText(operand) : '';
  if (last.input !== input) {
    last.input = input;
    last.items = everyItem(last.walked, input);
  }
  return last.items;
}

/** How many bytes a piece may store, given the items that the input holds. */
function bytesStored(piece: Conversion, index: number, items: readonly Item[]): number {
  if (piece.conversion === 'c') return piece.width || 1;
  let bytes = unitBytes(piece);
  for (let i = 0; i < items.length && classOf(piece) === 'text'; i++)
    if (items[i].index === index) bytes = Math.max(bytes, items[i].text.length + 1);
  return bytes;
}

const spelt = (piece: Conversion): string => clip(pieceText(piece), 40);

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
  for (const item of items) {
    if (!isInRange(item))
      return `a number that fits ${pieceText(item.piece)}, since overflow is undefined, but it would read ${clip(item.text, 40)}`;
  }
  const written: Operand[] = [];
  for (let index = 0; index < pieces.length; index++) {
    const piece = pieces[index];
    if (!isAssigned(piece)) continue;
    const arg = piece.position || written.length + 1;
    const problem = checkStore(
      frame,
      piece,
      spelt,
      args[1 + arg],
      bytesStored(piece, index, items),
      unitBytes(piece),
    );
    if (problem) return problem;
    if (written.includes(args[1 + arg]))
      return `each argument to be stored to once, but argument ${arg} is used twice`;
    written.push(args[1 + arg]);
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
  for (let index = 0, next = 1; index < pieces.length; index++) {
    const piece = pieces[index];
    if (!isAssigned(piece)) continue;
    const operand = args.at(1 + (piece.position || next++));
    if (operand?.kind !== Kind.Pointer || !fitOutput(operand, bytesStored(piece, index, items), limit, tight))
      return false;
  }
  return true;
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
        return [{ ...place, end: pointer.offset + piece.width }];
      return classOf(piece) === 'float'
        ? [{ ...place, end: pointer.offset + unitBytes(piece), isAsGood: bothNan }]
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

const format = param(Kind.Pointer, {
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
});

export const sscanf = contract({
  params: { s: string(), format },
  returns: returns.int,
  cases: scanCases,
  symptoms: (expected, actual) => [scannedSymptom(expected, actual)],
  outOfMemory: -1n,
  // The plain symbol is an older GNU form, in which %as allocates. Later forms read 0b as a prefix.
  binding: { symbol: '__isoc99_sscanf' },
});
