import { toText } from '../base/bytes.js';
import type { Conditions } from './conditions.js';

/** A place in a buffer, or a slot, by name. */
export interface Pointer {
  readonly name: string;
  readonly offset: number;
}

/** The functions that a case can pass. families/sort/ defines them, and native/comparators.c has them in this order. */
export const CALLBACKS: readonly string[] = ['by_byte', 'by_byte_descending', 'by_byte_extreme', 'by_int'];

/** One of them, by name. */
export interface Callback {
  readonly callback: string;
}

/** A block from `malloc`, by its contents. */
export interface Allocated {
  readonly allocated: Uint8Array;
}

/** Every integer is a `bigint` and every double a `number`, whatever a port is given. */
export type Arg = null | bigint | number | Pointer | Callback;

export interface CaseBuffer {
  readonly name: string;
  readonly bytes: Uint8Array;
  /** The address modulo 64. */
  readonly align: number;
  /** The buffer ends on the last byte of memory, which overrides `align`. */
  readonly atEnd: boolean;
}

/** A `char *` in memory, or a resource. Both are passed by name, as a buffer is. */
export interface Slot {
  readonly name: string;
  /** `pointer`, or the name of the resource's type. */
  readonly kind: string;
  /** What it starts out with. */
  readonly value: Pointer | Allocated | null;
  /** For a resource that a call returns: the index of that call. */
  readonly madeBy?: number;
  /** For a field of a struct: where it lies. The buffer's own bytes there mean nothing. */
  readonly struct?: Pointer;
}

/** Calls to a function, and the memory that they start from. */
export interface Case {
  readonly function: string;
  readonly buffers: readonly CaseBuffer[];
  readonly slots: readonly Slot[];
  readonly calls: readonly (readonly Arg[])[];
  /** Where it has calls of other functions too: the function of each call. */
  readonly functions?: readonly string[];
  readonly conditions?: Conditions;
  /** The name of its time zone, where that is not UTC. */
  readonly zone?: string;
}

/** The byte that destinations start out with: `#`. */
export const UNTOUCHED = 0x23;

export const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;

export const isPointer = (value: unknown): value is Pointer => isObject(value) && 'offset' in value;
export const isCallback = (value: unknown): value is Callback => isObject(value) && 'callback' in value;
export const isAllocated = (value: unknown): value is Allocated => isObject(value) && 'allocated' in value;

export function bufferIndex(subject: Case, arg: unknown): number {
  return isPointer(arg) ? subject.buffers.findIndex(({ name }) => name === arg.name) : -1;
}

/** The string that an argument points at. */
export function argText(subject: Case, arg: Arg): string {
  if (!isPointer(arg) || bufferIndex(subject, arg) < 0) return '';
  const { bytes } = subject.buffers[bufferIndex(subject, arg)];
  const end = bytes.indexOf(0, arg.offset);
  return toText(bytes, arg.offset, end < 0 ? bytes.length : end);
}

/** The index of the slot that stands for the pointer at a place in a struct, or -1. */
export const fieldSlotAt = ({ slots }: Case, { name, offset }: Pointer): number =>
  slots.findIndex(({ struct }) => struct?.name === name && struct.offset === offset);

/** The name of the resource that a call makes. */
export const resultName = ({ slots }: Case, call: number): string | undefined =>
  slots.find(({ madeBy }) => madeBy === call)?.name;

export function totalBytes(subject: Case): number {
  return subject.buffers.reduce((sum, { bytes }) => sum + bytes.length, 0);
}

/** A spread takes several times as long, and shrinking makes many cases. */
function remade(subject: Case, buffers: Case['buffers'], calls: Case['calls']): Case {
  return subject.functions || subject.conditions || subject.zone
    ? { ...subject, buffers, calls }
    : { function: subject.function, buffers, slots: subject.slots, calls };
}

export function withBuffer(subject: Case, index: number, change: Partial<CaseBuffer>): Case {
  const buffers = subject.buffers.slice();
  const old = buffers[index];
  const { name = old.name, bytes = old.bytes, align = old.align, atEnd = old.atEnd } = change;
  buffers[index] = { name, bytes, align, atEnd };
  return remade(subject, buffers, subject.calls);
}

export function withArg(subject: Case, call: number, position: number, arg: Arg): Case {
  return remade(subject, subject.buffers, subject.calls.with(call, subject.calls[call].with(position, arg)));
}

export const functionOf = (subject: Case, call: number): string =>
  subject.functions?.[call] ?? subject.function;

/** With only some of its calls. A resource whose call is gone stays among the slots, and is never made. */
export function withCalls(subject: Case, keep: (call: number) => boolean): Case {
  const { functions: all, ...rest } = subject;
  const functions = all?.filter((_, call) => keep(call));
  const renumbered = ({ madeBy, ...slot }: Slot): Slot =>
    madeBy !== undefined && keep(madeBy)
      ? { ...slot, madeBy: subject.calls.filter((_, call) => call < madeBy && keep(call)).length }
      : slot;
  return {
    ...rest,
    slots: subject.slots.map((slot) => (slot.madeBy === undefined ? slot : renumbered(slot))),
    calls: subject.calls.filter((_, call) => keep(call)),
    ...(functions?.some((name) => name !== subject.function) && { functions }),
  };
}

/** Rewrites every pointer, among the arguments and in the slots. */
export function withPointers(subject: Case, change: (pointer: Pointer) => Pointer): Case {
  return {
    ...subject,
    calls: subject.calls.map((args) => args.map((arg) => (isPointer(arg) ? change(arg) : arg))),
    slots: subject.slots.map((slot) =>
      isPointer(slot.value) ? { ...slot, value: change(slot.value) } : slot,
    ),
  };
}

/** With other names for its buffers and slots. */
export function withNames(subject: Case, rename: (name: string) => string): Case {
  const renamed = <Named extends { name: string }>(own: Named): Named => ({ ...own, name: rename(own.name) });
  const { buffers, slots, calls } = withPointers(subject, renamed);
  return {
    ...subject,
    buffers: buffers.map(renamed),
    slots: slots.map((slot) => ({ ...renamed(slot), ...(slot.struct && { struct: renamed(slot.struct) }) })),
    calls,
  };
}

/** Numbers the names that differ only in their last digits, in their order: `s`, `s2`, `s3`. */
export function withPlainNames(subject: Case): Case {
  const names = [...subject.buffers, ...subject.slots].map(({ name }) => name);
  const stemOf = (name: string): string => name.replace(/\d+$/, '');
  return withNames(subject, (name) => {
    const index = names.filter((other) => stemOf(other) === stemOf(name)).indexOf(name);
    return stemOf(name) + (index > 0 ? index + 1 : '');
  });
}

/** Without the buffers and slots that nothing points to. A resource stays, since a call may use it without naming it. */
export function withoutUnused(subject: Case): Case {
  const used = new Set<string>();
  for (const args of subject.calls) for (const arg of args) if (isPointer(arg)) used.add(arg.name);
  const slots = subject.slots.filter(({ name, kind, value, struct, madeBy }) =>
    kind === 'pointer'
      ? used.has(struct?.name ?? name)
      : madeBy !== undefined || value !== null || used.has(name),
  );
  for (const { value } of slots) if (isPointer(value)) used.add(value.name);
  return { ...subject, slots, buffers: subject.buffers.filter(({ name }) => used.has(name)) };
}
