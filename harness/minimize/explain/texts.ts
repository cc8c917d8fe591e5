import { spliced } from '../../base/bytes.js';
import { bufferIndex, type Case, isPointer, withBuffer } from '../../case/case.js';
import type { Contract } from '../../contract/contract.js';
import { upTo } from '../../contract/scope.js';
import { argText } from '../../contract/text-args.js';
import { Role } from '../../contract/type.js';
import { inputBuffers, unitsOf } from '../order.js';

const MAX_TEXTS = 3;

/** A buffer whose units can be changed without knowing a grammar. */
export interface Text {
  readonly buffer: number;
  readonly name: string;
  /** A string ends at its NUL, a stream at the end of its buffer, and raw bytes where an argument says. */
  readonly kind: 'string' | 'stream' | 'raw';
  /** What follows the string is room to write in. */
  readonly written: boolean;
  /** What its length is called, if it has one of its own. */
  readonly measure: string | undefined;
}

/** A format for printing that has no conversions: it is its own result. */
export function literalFormat({ params, variadic }: Contract, subject: Case): Text | undefined {
  const format = subject.calls[0][params.length - 1];
  if (!variadic || variadic.areOutputs || argText(subject, format).includes('%')) return undefined;
  const buffer = bufferIndex(subject, format);
  const { name } = subject.buffers[buffer];
  return { buffer, name, kind: 'string', written: false, measure: 'length of the result' };
}

export function textsOf(contract: Contract, subject: Case): Text[] {
  const pointers = [...subject.calls.flat(), ...subject.slots.map(({ value }) => value)].filter(isPointer);
  return (contract.structured ? [] : inputBuffers(contract, subject)).slice(0, MAX_TEXTS).map((buffer) => {
    const { name } = subject.buffers[buffer];
    const params = contract.params.filter(
      ({ position }) => bufferIndex(subject, subject.calls[0][position]) === buffer,
    );
    const isStream = subject.slots.some(
      ({ kind, value }) => kind === 'stream' && bufferIndex(subject, value) === buffer,
    );
    const kind = isStream ? 'stream' : params.some(({ role }) => role === Role.Bytes) ? 'raw' : 'string';
    const fromStart = pointers.every((pointer) => pointer.name !== name || pointer.offset === 0);
    const measure = kind !== 'raw' && fromStart ? `length of ${name}` : undefined;
    return { buffer, name, kind, written: params.some(({ writes }) => writes), measure };
  });
}

export function lengthOf({ unit }: Contract, subject: Case, { buffer, kind }: Text): number {
  const units = unitsOf(subject.buffers[buffer].bytes, unit);
  const end = kind === 'string' ? units.indexOf(0) : -1;
  return end < 0 ? units.length : end;
}

/** The indexes of the units that may be read, but for a string's terminator. */
export function indexesOf(contract: Contract, subject: Case, text: Text): number[] {
  const length = lengthOf(contract, subject, text);
  const size = text.written ? length : Math.floor(subject.buffers[text.buffer].bytes.length / contract.unit);
  return upTo(size - 1).filter((index) => index !== length);
}

/** The case with `units` in place of the text's from `start` to `end`. */
export function withUnits(
  { unit }: Contract,
  subject: Case,
  { buffer }: Text,
  [start, end]: readonly [number, number],
  units: readonly number[],
): Case {
  const added = unit === 1 ? units : new Uint8Array(Int32Array.from(units).buffer);
  return withBuffer(subject, buffer, {
    bytes: spliced(subject.buffers[buffer].bytes, start * unit, end * unit, added),
  });
}

/** The distinct units of the texts, but for NUL. */
export function alphabetOf(contract: Contract, subject: Case, texts: readonly Text[]): number[] {
  const units = texts.flatMap((text) => {
    const all = unitsOf(subject.buffers[text.buffer].bytes, contract.unit);
    return indexesOf(contract, subject, text).map((index) => all[index]);
  });
  return [...new Set(units)].filter((unit) => unit !== 0);
}
