// How to get the right answer where glibc is wrong, without any port: by asking glibc an equivalent question that
// it answers rightly, or by exact arithmetic.
import { bufferIndex, type Case, caseOf, isPointer } from '../../case/case.js';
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
import { type Item, walk } from '../../contract/scanf/walk.js';
import { argText, withText } from '../../contract/text-args.js';

/** Mends one place where a case meets a defect: either a case to ask in its stead, or a change to the answer. */
export type Correction =
  { readonly ask: Case } | { readonly patch: (outcome: Outcome, ask: (subject: Case) => Outcome) => Outcome };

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

/**
 * The nearest subnormal, when the text is so little above a subnormal or a midpoint that cutting it to the format's
 * precision lands there. glibc then takes it for exact, or for a tie. Otherwise undefined.
 */
function barelyInexactSubnormal(text: string, { precision, lowest }: FloatFormat): number | undefined {
  const { sign, hex, binary = '0', digits, decimal = '0' } = floatAtStart(text).groups;
  const [whole, fraction = ''] = (hex ?? digits ?? '0').split('.');
  const significant = (whole + fraction).replace(/^0+/, '');
  const twos = hex === undefined ? Number(decimal) - fraction.length : Number(binary) - 4 * fraction.length;
  const fives = hex === undefined ? twos : 0;
  const roughly =
    twos + fives * Math.log2(5) + significant.length * (hex === undefined ? Math.log2(10) : 4) - lowest;
  if (significant === '' || !(roughly > -2 && roughly < precision + 4)) return undefined;

  // The value in units of the smallest subnormal is numerator / denominator.
  const numerator =
    BigInt(hex === undefined ? significant : `0x${significant}`) << BigInt(Math.max(0, twos - lowest));
  const denominator = (5n ** BigInt(-fives)) << BigInt(Math.max(0, lowest - twos));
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
  return (sign === '-' ? -1 : 1) * (Number(units) + Number(pastTie)) * 2 ** lowest;
}

export function returnedSubnormal(subject: Case, format: FloatFormat): Correction[] {
  const right = barelyInexactSubnormal(argText(subject, subject.calls[0][0]), format);
  return right === undefined
    ? []
    : [{ patch: (outcome) => ({ ...outcome, returns: [right], errno: ERANGE }) }];
}

function itemsOf(subject: Case): { pieces: Piece[]; items: Item[] } {
  const { pieces, input } = scanOf(subject);
  return { pieces, items: walk(pieces, input, false) };
}

export function scannedSubnormals(subject: Case): Correction[] {
  const { pieces, items } = itemsOf(subject);
  return items.flatMap(({ index, piece, text }) => {
    const pointer = subject.calls[0][2 + destinationsOf(pieces)[index]];
    const right =
      classOf(piece) === 'float'
        ? barelyInexactSubnormal(text, piece.length === 'l' ? DOUBLE : FLOAT)
        : undefined;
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
function errnoOfItems(subject: Case): Correction {
  const floats = itemsOf(subject).items.filter(({ piece }) => classOf(piece) === 'float');
  const isOutOfRange = ({ piece, text }: Item, ask: (subject: Case) => Outcome): boolean =>
    barelyInexactSubnormal(text, piece.length === 'l' ? DOUBLE : FLOAT) !== undefined ||
    ask(caseOf('sscanf', `${text}\0`, `%*${piece.length}f\0`)).errno === ERANGE;
  return {
    patch: (outcome, ask) => ({
      ...outcome,
      errno: floats.some((item) => isOutOfRange(item, ask)) ? ERANGE : 0,
    }),
  };
}

/** Reading at the end of input puts back an older `errno`, and so loses the `ERANGE` of an item before it. */
export function restoredErrno(subject: Case): Correction[] {
  const { pieces, items } = itemsOf(subject);
  const mayLose = ({ index, piece, text }: Item): boolean =>
    classOf(piece) === 'float' &&
    index < pieces.length - 1 &&
    rangeOf(text, piece.length === 'l' ? DOUBLE : FLOAT) !== undefined;
  return items.some(mayLose) ? [errnoOfItems(subject)] : [];
}

/** A byte above 0x7f in the format's own text is no character in the C locale, yet glibc matches it. */
export function highLiteral(subject: Case): Correction[] {
  return scanOf(subject).pieces.some((piece) => typeof piece === 'string' && /[\x80-\xff]/.test(piece))
    ? [errnoOfItems(subject)]
    : [];
}

/** glibc reads a NaN's payload with `strtoull`, and lets its `ERANGE` out. */
export function overflowingPayload(subject: Case): Correction[] {
  const payload = floatAtStart(argText(subject, subject.calls[0][0])).groups.payload ?? '';
  const [, hex, octal, decimal] = /^(?:0x([\da-f]+)|0([0-7]*)|(\d+))/i.exec(payload) ?? [];
  const overflows = magnitudeOf(hex ?? octal ?? decimal ?? '', hex ? 16 : decimal ? 10 : 8) >= 2n ** 64n;
  return overflows ? [{ patch: (outcome) => ({ ...outcome, errno: 0 }) }] : [];
}

/**
 * Rewrites the format at each item that `covers` picks. A failure to match is the format cut off before the item,
 * and a NaN with a whole payload is the NaN followed by a skip of that many bytes.
 */
export function rescanned(subject: Case, covers: (item: Item) => boolean): Correction[] {
  const { pieces, items } = itemsOf(subject);
  return items.filter(covers).map(({ index, piece, text, payload }) => {
    const rest = payload?.endsWith(')')
      ? [{ ...piece, width: text.length }, `%*${payload.length}c`, ...pieces.slice(index + 1)]
      : [];
    return { ask: withText(subject, subject.calls[0][1], formatText([...pieces.slice(0, index), ...rest])) };
  });
}
