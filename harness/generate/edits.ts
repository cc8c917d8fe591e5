// The ways to change a case, which guided search, the shrink passes, triage's variations and explanations share.
// An edit returns a new case and leaves the old one as it is. The new one may be an undefined call, so whoever runs it
// must first fit and check it.
import { spliced } from '../base/bytes.js';
import type { Rng } from '../base/rng.js';
import { type Case, withArg, withBuffer, withPointers } from '../case/case.js';
import { Kind } from '../case/frame.js';
import { SIZE_MAX } from '../case/limits.js';
import type { Contract } from '../contract/contract.js';
import { drawPosition } from '../contract/ingredients/lengths.js';
import type { Parameter } from '../contract/type.js';

/** The plainest unit of text: `a`. */
export const LETTER = 0x61;

/** Up to this many bytes, loops copy faster than the methods of an array. Most guided cases are shorter. */
const SHORT = 128;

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
  const from = Math.min(start, old.length);
  const to = Math.min(end, old.length);
  if (old.length > SHORT) return withBuffer(subject, buffer, { bytes: spliced(old, from, to, added) });
  const growth = added.length - (to - from);
  const bytes = new Uint8Array(old.length + growth);
  for (let i = 0; i < from; i++) bytes[i] = old[i];
  for (let i = 0; i < added.length; i++) bytes[from + i] = added[i];
  for (let i = to; i < old.length; i++) bytes[i + growth] = old[i];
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

export interface ArgumentAt {
  readonly call: number;
  readonly position: number;
}

/** Sets a number, which wraps into the argument's type as in C. An integer argument stays if `value` is not whole. */
export function setNumber(
  contract: Contract,
  subject: Case,
  { call, position }: ArgumentAt,
  value: number | bigint,
): Case {
  const { kind, min } = contract.callee(subject, call).params.at(position) ?? {};
  const number = Number(value);
  let arg: number | bigint;
  // Arithmetic may have given a NaN a sign.
  if (typeof subject.calls[call][position] === 'number')
    arg = Number.isNaN(number) ? NaN : kind === Kind.Float ? Math.fround(number) : number;
  else if (!Number.isInteger(number)) return subject;
  // A port takes a size as a double, so the only size past 2^53 that a case may have is SIZE_MAX.
  else if (kind === Kind.Size) arg = Number.isSafeInteger(number) ? BigInt(value) : SIZE_MAX;
  else if (kind === Kind.Int) arg = BigInt(min === 0 ? number >>> 0 : number | 0);
  else arg = (min === 0 ? BigInt.asUintN : BigInt.asIntN)(64, BigInt(value));
  return withArg(subject, call, position, arg);
}

/** Gives a buffer an address with this remainder modulo 64. */
export function realign(subject: Case, buffer: number, align: number): Case {
  return withBuffer(subject, buffer, { align: align & 63, atEnd: false });
}

/** What a random edit works with. */
export interface Editing {
  readonly contract: Contract;
  readonly rng: Rng;
  /** The buffers that it may change. */
  readonly inputs: readonly number[];
  /** A buffer of this many bytes grows no further. */
  readonly room: number;
  readonly drawUnit: () => number;
}

type RandomEdit = (subject: Case, editing: Editing) => Case;

/** Some bytes of a buffer. */
interface Span {
  readonly buffer: number;
  readonly start: number;
  readonly end: number;
}

/** Puts `added` in place of the span, if the buffer has room for it. */
export function overwrite(
  subject: Case,
  { room }: Editing,
  { buffer, start, end }: Span,
  added: ArrayLike<number>,
): Case {
  const fits = subject.buffers[buffer].bytes.length + added.length <= room;
  return fits ? replaceBytes(subject, buffer, start, end, added) : subject;
}

/** Whole units of one input, and mostly one or two. The span may reach past the end, or start there. */
function drawSpan(subject: Case, { contract: { unit }, rng, inputs }: Editing): Span {
  const buffer = rng.pick(inputs);
  const units = Math.floor(subject.buffers[buffer].bytes.length / unit);
  const start = unit * drawPosition(rng, units + 1);
  return { buffer, start, end: start + unit * (1 + rng.below(rng.oneIn(4) ? units : 2)) };
}

/** Replaces one unit, or inserts one. */
export const writeUnit: RandomEdit = (subject, editing) => {
  const { contract, rng, drawUnit } = editing;
  const { buffer, start } = drawSpan(subject, editing);
  const end = rng.oneIn(2) ? start + contract.unit : start;
  return overwrite(subject, editing, { buffer, start, end }, bytesOfUnits(contract, [drawUnit()]));
};

export const removeUnits: RandomEdit = (subject, editing) => {
  const { buffer, start, end } = drawSpan(subject, editing);
  return replaceBytes(subject, buffer, start, end);
};

export const repeatUnits: RandomEdit = (subject, editing) => {
  const { buffer, start, end } = drawSpan(subject, editing);
  const { bytes } = subject.buffers[buffer];
  return bytes.length < editing.room
    ? replaceBytes(subject, buffer, start, start, bytes.slice(start, end))
    : subject;
};

/** Inputs that must match still do if all get the same unit at the same index. Most counts grow with them. */
const insertInAll: RandomEdit = (subject, editing) => {
  const { contract, rng, inputs, drawUnit } = editing;
  const { start } = drawSpan(subject, editing);
  const added = bytesOfUnits(contract, [drawUnit()]);
  for (const buffer of inputs) subject = overwrite(subject, editing, { buffer, start, end: start }, added);
  return changeIntegers(contract, subject, (value, _, param) =>
    param?.isCount && Number(value) < param.max && !rng.oneIn(3) ? value + 1n : value,
  );
};

const swapInputs: RandomEdit = (subject, { inputs: [first, second = first] }) => {
  const half = withBuffer(subject, first, { bytes: subject.buffers[second].bytes });
  return withBuffer(half, second, { bytes: subject.buffers[first].bytes });
};

const EDITS_OF_INPUTS = [
  writeUnit,
  writeUnit,
  writeUnit,
  insertInAll,
  insertInAll,
  removeUnits,
  repeatUnits,
  swapInputs,
];

/** Any one edit of the inputs or the characters. A case that has neither stays as it is. */
export const editAtRandom: RandomEdit = (subject, editing) => {
  const { contract, rng, inputs, drawUnit } = editing;
  // A function narrows its character to a byte, so some of the values lie outside 0 to 255.
  if (contract.characters.length > 0 && (inputs.length === 0 || rng.oneIn(5)))
    return changeCharacters(contract, subject, () => drawUnit() + rng.pick([0, 0, 0, 256, -256]));
  return inputs.length > 0 ? rng.pick(EDITS_OF_INPUTS)(subject, editing) : subject;
};
