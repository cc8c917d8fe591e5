// Exact changes to a case, which the shrink passes, triage's variations and explanations share. Random ones are in
// mutator.ts. An edit returns a new case and leaves the old one as it is. The new one may be an undefined call, so
// whoever runs it must first fit and check it.
import { spliced } from '../base/bytes.js';
import { type Case, withBuffer, withPointers } from '../case/case.js';
import type { Contract } from '../contract/contract.js';
import type { Parameter } from '../contract/type.js';

/** The plainest unit of text: `a`. */
export const LETTER = 0x61;

/** The groups to make one edit in: all the items together, and then each alone. */
export function togetherAndAlone(items: readonly number[]): (readonly number[])[] {
  return items.length > 1 ? [items, ...items.map((item) => [item])] : [items];
}

/** Units of text as they lie in memory. */
export function bytesOfUnits({ unit }: Contract, units: readonly number[]): ArrayLike<number> {
  return unit === 1 ? units : new Uint8Array(Int32Array.from(units).buffer);
}

/** Puts `added` in place of a buffer's bytes from `start` to `end`, or to the end of the buffer if that comes first. */
export function replaceBytes(
  subject: Case,
  buffer: number,
  start: number,
  end: number,
  added: ArrayLike<number> = [],
): Case {
  const old = subject.buffers[buffer].bytes;
  const bytes = spliced(old, Math.min(start, old.length), Math.min(end, old.length), added);
  return withBuffer(subject, buffer, { bytes });
}

/** Removes bytes, and keeps each pointer into the rest of the buffer on the byte that it pointed at. */
export function removeBytes(subject: Case, buffer: number, start: number, amount: number): Case {
  const { name, bytes } = subject.buffers[buffer];
  const end = Math.min(bytes.length, start + amount);
  if (start >= end) return subject;
  return withPointers(replaceBytes(subject, buffer, start, end), (pointer) =>
    pointer.name === name && pointer.offset > start
      ? { name, offset: Math.max(start, pointer.offset - (end - start)) }
      : pointer,
  );
}

/** Moves the end of a text from one length to another, by cutting it or adding letters. What follows the end stays. */
export function resize(contract: Contract, subject: Case, buffer: number, from: number, to: number): Case {
  const letters = bytesOfUnits(contract, new Array<number>(Math.max(0, to - from)).fill(LETTER));
  return replaceBytes(subject, buffer, Math.min(from, to) * contract.unit, from * contract.unit, letters);
}

/** Changes each unit from `start` to `end` of each of the buffers. `change` must depend on the unit alone. */
export function changeUnits(
  contract: Contract,
  subject: Case,
  buffers: readonly number[],
  change: (unit: number) => number,
  start = 0,
  end = Infinity,
): Case {
  return buffers.reduce((result, buffer) => {
    const bytes = new Uint8Array(result.buffers[buffer].bytes);
    const units = contract.unit === 1 ? bytes : new Int32Array(bytes.buffer, 0, bytes.length >> 2);
    const last = Math.min(end, units.length);
    if (units === bytes && last - start > 1024) {
      const table = Uint8Array.from({ length: 256 }, (_, byte) => change(byte));
      for (let i = start; i < last; i++) bytes[i] = table[bytes[i]];
    } else for (let i = start; i < last; i++) units[i] = change(units[i]);
    return withBuffer(result, buffer, { bytes });
  }, subject);
}

/** Changes each integer argument of each call. A variadic argument has no `param`. */
export function changeIntegers(
  contract: Contract,
  subject: Case,
  change: (value: bigint, position: number, param: Parameter | undefined) => bigint,
): Case {
  const calls = subject.calls.map((args, call) => {
    const { params } = contract.callee(subject, call);
    return args.map((arg, i) => (typeof arg === 'bigint' ? change(arg, i, params.at(i)) : arg));
  });
  return { ...subject, calls };
}

/** Changes each argument that stands for a unit of text, such as the `c` of `strchr`. */
export function changeCharacters(contract: Contract, subject: Case, change: (value: number) => number): Case {
  return changeIntegers(contract, subject, (value, _, param) =>
    param?.isCharacter ? BigInt(change(Number(value)) | 0) : value,
  );
}

/** Gives a buffer an address with this remainder modulo 64. */
export function realign(subject: Case, buffer: number, align: number): Case {
  return withBuffer(subject, buffer, { align: align & 63, atEnd: false });
}
