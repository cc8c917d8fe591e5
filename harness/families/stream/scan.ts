// `fscanf` is `sscanf` on a stream. What is new is how much it takes from the stream.
import { spliced, toBytes } from '../../base/bytes.js';
import { bufferIndex, type Case, type Pointer, withBuffer } from '../../case/case.js';
import type { Operand } from '../../case/frame.js';
import { DOUBLE, FLOAT } from '../../contract/ingredients/floats.js';
import { classOf, isConversion, parseFormat, type Piece } from '../format/scan/format.js';
import { type Item, walk } from '../format/scan/walk.js';
import { readFormat } from '../format/variadic.js';
import { rangeOf } from '../number/syntax.js';

const DISPUTED =
  'input on which C and glibc agree: no unfinished number, word for a number, or number out of range';

export interface Taken {
  readonly pieces: Piece[];
  readonly items: Item[];
  readonly consumed: number;
}

let last: { pieces: Piece[]; text: string; taken: Taken | string } | undefined;

/** What a call takes of the text, or what it needs. Where glibc's defects would decide that, the call is left out. */
export function scanStep(format: Operand, text: string): Taken | string {
  const pieces = readFormat(format, parseFormat);
  if (typeof pieces === 'string') return pieces;
  // A case is fitted and then checked.
  if (last?.pieces !== pieces || last.text !== text) last = { pieces, text, taken: take(pieces, text) };
  return last.taken;
}

function take(pieces: Piece[], text: string): Taken | string {
  if (pieces.some((piece) => !isConversion(piece) && /[\x80-\xff]/.test(piece)))
    return 'no byte above 0x7f in the text of its format';
  const { items, halt } = walk(pieces, text);
  for (const { piece, quirk, text: own, at } of items) {
    const isFloat = classOf(piece) === 'float';
    if (quirk || (isFloat && (/n/i.test(own) || rangeOf(own, piece.length === 'l' ? DOUBLE : FLOAT))))
      return DISPUTED;
    if (piece.conversion !== 'c' && own.length === piece.width && at + own.length === text.length)
      return 'no width that ends with the stream, where glibc may look on and C does not';
  }
  const stuck = pieces.at(halt.index) ?? '';
  const rest = text.slice(halt.at);
  let more = 0;
  if (!isConversion(stuck))
    while (stuck !== '%%' && more < stuck.length && rest[more] === stuck[more]) more++;
  else if (classOf(stuck) !== 'text') {
    more = Number(/^[+-]/.test(rest));
    if (
      (classOf(stuck) === 'float' && /^[.in0]/i.test(rest.slice(more))) ||
      (stuck.width === 1 && more === rest.length && more > 0)
    )
      return DISPUTED;
  }
  return { pieces, items, consumed: halt.at + more };
}

/** A case of one call as that of `sscanf`, and the way back. */
export function asString(subject: Case): { view: Case; back: (changed: Case) => Case } {
  const [[file, ...rest]] = subject.calls;
  const stream = subject.slots.find(({ name }) => name === (file as Pointer).name);
  const text = stream?.value as Pointer;
  const ended = (own: Case, cut: number, added: string): Case => {
    const { bytes } = own.buffers[bufferIndex(own, text)];
    return withBuffer(own, bufferIndex(own, text), {
      bytes: spliced(bytes, bytes.length - cut, bytes.length, toBytes(added)),
    });
  };
  return {
    view: { ...ended(subject, 0, '\0'), slots: [], calls: [[text, ...rest]] },
    back: (changed) => ({
      ...ended(changed, 1, ''),
      slots: subject.slots,
      calls: [changed.calls[0].with(0, file)],
    }),
  };
}
