// For the families whose arguments are texts with a syntax.
import { spliced, toBytes } from '../base/bytes.js';
import { type Arg, bufferIndex, type Case, isPointer, withBuffer } from '../case/case.js';
import type { Operand } from '../case/frame.js';
import type { Trait } from '../contract/traits.js';

/** The string at a measured operand. */
export function operandText({ block, value, length }: Operand): string {
  return block.text(value, value + length);
}

/** The case with another string at an argument, and nothing after its terminator. */
export function withText(subject: Case, arg: Arg, text: string): Case {
  if (!isPointer(arg)) return subject;
  const index = bufferIndex(subject, arg);
  const { bytes } = subject.buffers[index];
  return withBuffer(subject, index, {
    bytes: spliced(bytes, arg.offset, bytes.length, toBytes(`${text}\0`)),
  });
}

/** Remembers the last answer, since one text is parsed several times on its way to the oracle. */
export function rememberLast<Result>(parse: (text: string) => Result): (text: string) => Result {
  let last: { text: string; result: Result } | undefined;
  return (text) => {
    if (last?.text !== text) last = { text, result: parse(text) };
    return last.result;
  };
}

const REMEMBERED = 4096;

/** Remembers many short texts, for a parser of which most inputs come again. Its results must not be changed. */
export function rememberShort<Result>(parse: (text: string) => Result): (text: string) => Result {
  const results = new Map<string, Result>();
  return rememberLast((text) => {
    if (text.length > 6) return parse(text);
    let result = results.get(text);
    if (result !== undefined) return result;
    if (results.size === REMEMBERED) results.clear();
    results.set(text, (result = parse(text)));
    return result;
  });
}

/** The same traits at one place in a text, as in `then space`. */
export const placed = (place: string, traits: readonly Trait[]): Trait[] =>
  traits.map((trait) => ({ ...trait, id: `${place} ${trait.id}` }));
