import { gather } from '../../../base/groups.js';
import { bufferIndex, type Case, isPointer } from '../../../case/case.js';
import { ERANGE } from '../../../case/errno.js';
import type { Outcome } from '../../../case/outcome.js';
import type { Correction, Defect, Present } from '../../../contract/family.js';
import { DOUBLE, FLOAT, type FloatFormat } from '../../../contract/ingredients/floats.js';
import { caseOf } from '../../calls.js';
import {
  barelyInexactSubnormal,
  earlyUnderflow,
  payloadOverflows,
  payloadSetsErrno,
  roundsUpToNormal,
  subnormalRoundedDown,
} from '../../number/defects.js';
import { rangeOf } from '../../number/syntax.js';
import { withText } from '../../texts.js';
import { classOf, destinationsOf, formatText, type Piece } from './format.js';
import { scanOf } from './shrink.js';
import { type Halt, type Item, walk } from './walk.js';

/** The defect that makes glibc read an item in its own way, and so decides which items come after it. */
function defectAt({ quirk, text }: Item): string | undefined {
  if (quirk === 'unfinished')
    return /x\.$/i.test(text) ? 'scanf-takes-hex-point' : 'scanf-takes-unfinished-number';
  return quirk && (quirk === 'short' ? 'scanf-takes-short-chars' : 'scanf-leaves-nan-payload');
}

export const laxFor =
  (present: Present) =>
  (item: Item): boolean =>
    present.has(defectAt(item) ?? '');

interface Walked {
  readonly pieces: Piece[];
  readonly items: Item[];
  readonly halt: Halt;
}

let last: { subject: Case; present: Present; walked: Walked } | undefined;

/** Each defect asks for it in turn. */
function itemsOf(subject: Case, present: Present): Walked {
  if (last?.subject === subject && last.present === present) return last.walked;
  const { pieces, input } = scanOf(subject);
  const { items, halt } = walk(pieces, input, laxFor(present));
  return (last = { subject, present, walked: { pieces, items, halt } }).walked;
}

const floatsOf = (subject: Case, present: Present): Item[] =>
  itemsOf(subject, present).items.filter(({ piece }) => classOf(piece) === 'float');
const formatOf = ({ piece }: Item): FloatFormat => (piece.length === 'l' ? DOUBLE : FLOAT);

function scannedSubnormals(subject: Case, present: Present): Correction[] {
  const { pieces } = itemsOf(subject, present);
  return gather(floatsOf(subject, present), (item) => {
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
    return [{ patch }];
  });
}

/** `ERANGE` if reading any of the floating-point items by itself sets it, and otherwise as it was. */
function errnoOfItems(subject: Case, present: Present): Correction {
  const floats = floatsOf(subject, present).filter((item) => !roundsUpToNormal(item.text, formatOf(item)));
  const isOutOfRange = (item: Item, ask: (subject: Case) => Outcome): boolean =>
    barelyInexactSubnormal(item.text, formatOf(item)) !== undefined ||
    ask(caseOf('sscanf', `${item.text}\0`, `%*${item.piece.length}f\0`)).errno === ERANGE;
  return {
    patch: (outcome, ask) => ({
      ...outcome,
      errno: floats.some((item) => isOutOfRange(item, ask)) ? ERANGE : (subject.conditions?.errno ?? 0),
    }),
  };
}

/** For a defect that shows only in `errno`, at the floating-point items that `covers` picks. */
const errnoAt =
  (covers: (item: Item, pieces: readonly Piece[], present: Present) => boolean) =>
  (subject: Case, present: Present): Correction[] =>
    floatsOf(subject, present).some((item) => covers(item, itemsOf(subject, present).pieces, present))
      ? [errnoOfItems(subject, present)]
      : [];

/** Reading at the end of input puts back an older `errno`, and so loses the `ERANGE` of an item before it. */
const restoredErrno = errnoAt(
  (item, pieces) => item.index < pieces.length - 1 && rangeOf(item.text, formatOf(item)) !== undefined,
);

/** The same puts a 0 in place of the `errno` that the call began with. */
export const zeroedErrno = ({ conditions }: Case): Correction[] =>
  conditions?.errno
    ? [{ patch: (outcome) => ({ ...outcome, errno: outcome.errno || (conditions.errno as number) }) }]
    : [];

const scannedLeastNormal = errnoAt((item) => roundsUpToNormal(item.text, formatOf(item)));

/** A byte above 0x7f in the format's own text is no character in the C locale, yet glibc matches it. */
function highLiteral(subject: Case, present: Present): Correction[] {
  return itemsOf(subject, present).pieces.some(
    (piece) => typeof piece === 'string' && /[\x80-\xff]/.test(piece),
  )
    ? [errnoOfItems(subject, present)]
    : [];
}

const scannedPayload = errnoAt(
  (item, _, present) => !laxFor(present)(item) && payloadOverflows(item.text + item.payload),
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
function rescanned(subject: Case, present: Present, covers: (item: Item) => boolean): Correction[] {
  const { pieces, items } = itemsOf(subject, present);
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
function shortAsMismatch(subject: Case, present: Present): Correction[] {
  const { pieces, halt } = itemsOf(subject, present);
  return halt.item?.quirk === 'short' ? [cutAt(subject, pieces, halt.index)] : [];
}

const ROOM = '#'.repeat(16);
const scan = (input: string, format: string): Case =>
  caseOf('sscanf', `${input}\0`, `${format}\0`, ROOM, ROOM);

const defect = (name: string, sscanf: Defect['covers'][string], ...probes: Case[]): Defect => ({
  name,
  covers: { sscanf },
  probes,
});

const quirk = (name: string, ...probes: Case[]): Defect =>
  defect(
    name,
    (subject, present) => rescanned(subject, present, (item) => defectAt(item) === name),
    ...probes,
  );

const asInNumbers = (own: Defect, sscanf: Defect['covers'][string]): Defect => ({
  ...own,
  covers: { sscanf },
  probes: [],
});

export const SCAN_DEFECTS: Defect[] = [
  asInNumbers(subnormalRoundedDown, scannedSubnormals),
  asInNumbers(payloadSetsErrno, scannedPayload),
  quirk('scanf-leaves-nan-payload', scan('nan(1)', '%lf%n')),
  quirk('scanf-takes-unfinished-number', scan('0x', '%x'), scan('1e+', '%lf'), scan('0x1', '%2lf')),
  quirk('scanf-takes-hex-point', scan('0x.', '%lf')),
  // With nothing assigned, this defect's answer is a count and the next one's is EOF. Each probe sees only one.
  quirk('scanf-takes-short-chars', scan('1ab', '%d%5c')),
  defect('scanf-short-chars-give-eof', shortAsMismatch, scan('ab', '%*5c')),
  defect('scanf-clears-errno', restoredErrno, scan('1e999', '%lf%d')),
  defect(
    'scanf-zeroes-errno',
    zeroedErrno,
    { ...scan('', ' %d'), conditions: { errno: ERANGE } },
    { ...scan('', '%d '), conditions: { errno: ERANGE } },
    { ...scan(' ', '%d'), conditions: { errno: ERANGE } },
  ),
  defect('scanf-high-literal-sets-errno', highLiteral, scan('\xe9a', '\xe9%c')),
  asInNumbers(earlyUnderflow, scannedLeastNormal),
];
