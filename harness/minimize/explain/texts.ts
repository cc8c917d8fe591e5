import { argText, bufferIndex, type Case, isPointer } from '../../case/case.js';
import type { Contract } from '../../contract/contract.js';
import { upTo } from '../../contract/scope.js';
import { inputBuffers, isVeryLong, unitsOf } from '../order.js';
import type { Explaining } from './sweep.js';

const MAX_TEXTS = 3;

/** A buffer whose units can be changed without knowing a grammar. */
export interface Text {
  readonly buffer: number;
  readonly name: string;
  /** It ends at its first NUL, and not at the end of the buffer. */
  readonly terminated: boolean;
  /** It has a length of its own: no argument gives it, and no pointer starts inside the text. */
  readonly hasLength: boolean;
  /** The indexes of the units that may be read, but for a terminator. A very long case lists none. */
  readonly indexes: readonly number[];
}

export function lengthOf(
  { unit }: Contract,
  subject: Case,
  text: Pick<Text, 'buffer' | 'terminated'>,
): number {
  const units = unitsOf(subject.buffers[text.buffer].bytes, unit);
  const end = text.terminated ? units.indexOf(0) : -1;
  return end < 0 ? units.length : end;
}

/** The buffer of a format for printing that has no conversions, and so is its own result. Otherwise -1. */
export function literalFormat({ contract: { params, variadic }, subject }: Explaining): number {
  const format = subject.calls[0][params.length - 1];
  const isLiteral = variadic && !variadic.areOutputs && !argText(subject, format).includes('%');
  return isLiteral ? bufferIndex(subject, format) : -1;
}

export function textsOf({ contract, subject }: Explaining): Text[] {
  const pointers = [...subject.calls.flat(), ...subject.slots.map(({ value }) => value)].filter(isPointer);
  return (contract.structured ? [] : inputBuffers(contract, subject)).slice(0, MAX_TEXTS).map((buffer) => {
    const { name, bytes } = subject.buffers[buffer];
    const pointsHere = (arg: unknown): boolean => bufferIndex(subject, arg) === buffer;
    const params = contract.params.filter(({ position }) => pointsHere(subject.calls[0][position]));
    // A slot that is not a plain pointer reads its whole buffer.
    const whole = subject.slots.some(({ kind, value }) => kind !== 'pointer' && pointsHere(value));
    const counted = !whole && params.some((param) => param.isRaw);
    const terminated = !whole && !counted;
    const hasLength = !counted && pointers.filter(pointsHere).every(({ offset }) => offset === 0);
    const length = lengthOf(contract, subject, { buffer, terminated });
    // Behind a string that is also written lies only room to write in.
    const size = params.some(({ writes }) => writes) ? length : Math.floor(bytes.length / contract.unit);
    return {
      buffer,
      name,
      terminated,
      hasLength,
      indexes: upTo(isVeryLong(subject, contract.unit) ? -1 : size - 1).filter((index) => index !== length),
    };
  });
}
