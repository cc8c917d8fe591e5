// How to get the right answer where glibc is wrong, without any port: by asking glibc an equivalent question that
// it answers rightly, or by exact arithmetic.
import { type Arg, bufferIndex, type Case, caseOf, isPointer, type Pointer } from '../../case/case.js';
import { ERANGE } from '../../case/errno.js';
import type { Outcome } from '../../case/outcome.js';
import {
  DOUBLE,
  FLOAT,
  floatAtStart,
  type FloatFormat,
  magnitudeOf,
  rangeOf,
} from '../../contract/numbers/syntax.js';
import { carriesIntoExponent, padsFloatLeftward, significantDigits } from '../../contract/printf/format.js';
import { isField, modelOf, withModel } from '../../contract/printf/model.js';
import { classOf, destinationsOf, formatText, type Piece } from '../../contract/scanf/format.js';
import { scanOf } from '../../contract/scanf/shrink.js';
import { type Halt, type Item, walk } from '../../contract/scanf/walk.js';
import { argText, withText } from '../../contract/text-args.js';

/** Mends one place where a case meets a defect: either a case to ask in its stead, or a change to the answer. */
export type Correction =
  { readonly ask: Case } | { readonly patch: (outcome: Outcome, ask: (subject: Case) => Outcome) => Outcome };

/** Whether the glibc at hand has the quirk of an item. That decides which items come after it. */
export type Lax = (item: Item) => boolean;

/** `%#g` that rounds up into an exponent is `%#e` with one digit less. */
export function hashGAsE(subject: Case, formatAt: number): Correction[] {
  const model = modelOf(subject, formatAt);
  return model.parts.flatMap((part, index) => {
    if (!isField(part)) return [];
    const digits = significantDigits(part.precision?.value);
    if (!carriesIntoExponent(part, digits, Number(part.value))) return [];
    const field = {
      ...part,
      conversion: part.conversion === 'g' ? 'e' : 'E',
      precision: { value: digits - 1, star: false },
    };
    return {
      ask: withModel(subject, formatAt, { parts: model.parts.with(index, field), positional: false }),
    };
  });
}

/** Without positions, glibc pads the same field rightly. */
export function withoutPositions(subject: Case, formatAt: number): Correction[] {
  const { parts, positional } = modelOf(subject, formatAt);
  const covered =
    positional && parts.some((part) => isField(part) && padsFloatLeftward(part, part.width?.value ?? 0));
  return covered ? [{ ask: withModel(subject, formatAt, { parts, positional: false }) }] : [];
}

/** The size of a number near or below the least normal one, as a fraction of the smallest subnormal. */
function inUnits(
  text: string,
  { precision, lowest }: FloatFormat,
): { numerator: bigint; denominator: bigint } | undefined {
  const { hex, binary = '0', digits, decimal = '0' } = floatAtStart(text).groups;
  const [whole, fraction = ''] = (hex ?? digits ?? '0').split('.');
  const significant = (whole + fraction).replace(/^0+/, '');
  const twos = hex === undefined ? Number(decimal) - fraction.length : Number(binary) - 4 * fraction.length;
  const fives = hex === undefined ? twos : 0;
  const roughly =
    twos + fives * Math.log2(5) + significant.length * (hex === undefined ? Math.log2(10) : 4) - lowest;
  if (significant === '' || !(roughly > -2 && roughly < precision + 4)) return undefined;

  const numerator =
    BigInt(hex === undefined ? significant : `0x${significant}`) << BigInt(Math.max(0, twos - lowest));
  const denominator = (5n ** BigInt(-fives)) << BigInt(Math.max(0, lowest - twos));
  return { numerator, denominator };
}

/**
 * The nearest subnormal, when the text is so little above a subnormal or a midpoint that cutting it to the format's
 * precision lands there. glibc then takes it for exact, or for a tie. Otherwise undefined.
 */
function barelyInexactSubnormal(text: string, format: FloatFormat): number | undefined {
  const { precision, lowest } = format;
  const { numerator, denominator } = inUnits(text, format) ?? { numerator: 0n, denominator: 1n };
  const units = numerator / denominator;
  const pastTie = 2n * (numerator % denominator) >= denominator;
  const excess = (2n * numerator) % denominator;
  const spareBits = precision - (units === 0n ? 0 : units.toString(2).length) - 1;
  if (
    spareBits < 0 ||
    excess === 0n ||
    excess << BigInt(spareBits) >= denominator ||
    (pastTie && units % 2n === 1n)
  )
    return undefined;
  return (floatAtStart(text).groups.sign === '-' ? -1 : 1) * (Number(units) + Number(pastTie)) * 2 ** lowest;
}

/** It is below the least normal number, but rounds up to it even at full precision. x86-64 sees no underflow in that. */
function roundsUpToNormal(text: string, format: FloatFormat): boolean {
  const { numerator, denominator } = inUnits(text, format) ?? { numerator: 0n, denominator: 1n };
  const lack = (denominator << BigInt(format.precision - 1)) - numerator;
  return lack > 0n && 4n * lack <= denominator;
}

const withoutErrno: Correction = { patch: (outcome) => ({ ...outcome, errno: 0 }) };

export function returnedLeastNormal(subject: Case, format: FloatFormat): Correction[] {
  return roundsUpToNormal(argText(subject, subject.calls[0][0]), format) ? [withoutErrno] : [];
}

/** The first units that differ decide, as signed numbers. `ends` says whether a zero ends the comparison. */
export function signedOrder(subject: Case, ends: boolean): Correction[] {
  const [a, b, bound] = subject.calls[0];
  const unitAt = (pointer: Arg, index: number): number => {
    const { bytes } = subject.buffers[bufferIndex(subject, pointer)];
    return new DataView(bytes.buffer, bytes.byteOffset).getInt32(
      (pointer as Pointer).offset + 4 * index,
      true,
    );
  };
  for (let i = 0; i < Number(bound ?? Infinity); i++) {
    const [left, right] = [unitAt(a, i), unitAt(b, i)];
    if (left < 0 !== right < 0)
      return [{ patch: (outcome) => ({ ...outcome, returns: [left < 0 ? -1n : 1n] }) }];
    if (left !== right || (ends && left === 0)) break;
  }
  return [];
}

export function returnedSubnormal(subject: Case, format: FloatFormat): Correction[] {
  const right = barelyInexactSubnormal(argText(subject, subject.calls[0][0]), format);
  return right === undefined
    ? []
    : [{ patch: (outcome) => ({ ...outcome, returns: [right], errno: ERANGE }) }];
}

function itemsOf(subject: Case, lax: Lax): { pieces: Piece[]; items: Item[]; halt: Halt } {
  const { pieces, input } = scanOf(subject);
  return { pieces, ...walk(pieces, input, lax) };
}

const floatsOf = (subject: Case, lax: Lax): Item[] =>
  itemsOf(subject, lax).items.filter(({ piece }) => classOf(piece) === 'float');
const formatOf = ({ piece }: Item): FloatFormat => (piece.length === 'l' ? DOUBLE : FLOAT);

export function scannedSubnormals(subject: Case, lax: Lax): Correction[] {
  const { pieces } = scanOf(subject);
  return floatsOf(subject, lax).flatMap((item) => {
    const { index, piece, text } = item;
    const pointer = subject.calls[0][2 + destinationsOf(pieces)[index]];
    const right = barelyInexactSubnormal(text, formatOf(item));
    if (right === undefined) return [];
    const patch = (outcome: Outcome): Outcome => {
      if (piece.suppressed || !isPointer(pointer)) return { ...outcome, errno: ERANGE };
      const bytes = outcome.buffers[bufferIndex(subject, pointer)].slice();
      bytes.set(
        new Uint8Array((piece.length === 'l' ? Float64Array : Float32Array).of(right).buffer),
        pointer.offset,
      );
      return {
        ...outcome,
        errno: ERANGE,
        buffers: outcome.buffers.with(bufferIndex(subject, pointer), bytes),
      };
    };
    return { patch };
  });
}

/** `ERANGE` if reading any of the floating-point items by itself sets it, and otherwise 0. */
function errnoOfItems(subject: Case, lax: Lax): Correction {
  const floats = floatsOf(subject, lax).filter((item) => !roundsUpToNormal(item.text, formatOf(item)));
  const isOutOfRange = (item: Item, ask: (subject: Case) => Outcome): boolean =>
    barelyInexactSubnormal(item.text, formatOf(item)) !== undefined ||
    ask(caseOf('sscanf', `${item.text}\0`, `%*${item.piece.length}f\0`)).errno === ERANGE;
  return {
    patch: (outcome, ask) => ({
      ...outcome,
      errno: floats.some((item) => isOutOfRange(item, ask)) ? ERANGE : 0,
    }),
  };
}

/** For a defect that shows only in `errno`, at the floating-point items that `covers` picks. */
const errnoAt =
  (covers: (item: Item, pieces: readonly Piece[], lax: Lax) => boolean) =>
  (subject: Case, lax: Lax): Correction[] =>
    floatsOf(subject, lax).some((item) => covers(item, scanOf(subject).pieces, lax))
      ? [errnoOfItems(subject, lax)]
      : [];

/** Reading at the end of input puts back an older `errno`, and so loses the `ERANGE` of an item before it. */
export const restoredErrno = errnoAt(
  (item, pieces) => item.index < pieces.length - 1 && rangeOf(item.text, formatOf(item)) !== undefined,
);

export const scannedLeastNormal = errnoAt((item) => roundsUpToNormal(item.text, formatOf(item)));

/** A byte above 0x7f in the format's own text is no character in the C locale, yet glibc matches it. */
export function highLiteral(subject: Case, lax: Lax): Correction[] {
  return scanOf(subject).pieces.some((piece) => typeof piece === 'string' && /[\x80-\xff]/.test(piece))
    ? [errnoOfItems(subject, lax)]
    : [];
}

/** glibc reads a NaN's payload with `strtoull`, and lets its `ERANGE` out. */
function payloadOverflows(text: string): boolean {
  const { payload = '' } = floatAtStart(text).groups;
  const [, hex, octal, decimal] = /^(?:0x([\da-f]+)|0([0-7]*)|(\d+))/i.exec(payload) ?? [];
  return magnitudeOf(hex ?? octal ?? decimal ?? '', hex ? 16 : decimal ? 10 : 8) >= 2n ** 64n;
}

export function returnedPayload(subject: Case): Correction[] {
  return payloadOverflows(argText(subject, subject.calls[0][0])) ? [withoutErrno] : [];
}

export const scannedPayload = errnoAt(
  (item, _, lax) => !lax(item) && payloadOverflows(item.text + item.payload),
);

function cutAt(
  subject: Case,
  pieces: readonly Piece[],
  index: number,
  rest: readonly Piece[] = [],
): Correction {
  return { ask: withText(subject, subject.calls[0][1], formatText([...pieces.slice(0, index), ...rest])) };
}

/**
 * Rewrites the format at each item that `covers` picks. A failure to match is the format cut off before the item,
 * and a NaN with a whole payload is the NaN followed by a skip of that many bytes.
 */
export function rescanned(subject: Case, lax: Lax, covers: (item: Item) => boolean): Correction[] {
  const { pieces, items } = itemsOf(subject, lax);
  return items
    .filter(covers)
    .map(({ index, piece, text, payload }) =>
      cutAt(
        subject,
        pieces,
        index,
        payload?.endsWith(')')
          ? [{ ...piece, width: text.length }, `%*${payload.length}c`, ...pieces.slice(index + 1)]
          : [],
      ),
    );
}

/** Too few bytes for a `%c` are a failure to match, and not the end of the input. */
export function shortAsMismatch(subject: Case, lax: Lax): Correction[] {
  const { pieces, halt } = itemsOf(subject, lax);
  return halt.item?.quirk === 'short' ? [cutAt(subject, pieces, halt.index)] : [];
}
