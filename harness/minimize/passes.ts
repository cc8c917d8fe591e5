import {
  bufferIndex,
  type Case,
  type CaseBuffer,
  isPointer,
  totalBytes,
  UNTOUCHED,
  withArg,
  withBuffer,
  withoutUnused,
  withPointers,
} from '../case/case.js';
import { integerOf } from '../case/convert.js';
import type { Contract } from '../contract/contract.js';
import { HUGE_SIZES } from '../contract/ingredients/lengths.js';
import { Role } from '../contract/params.js';
import type { Pass } from '../contract/spec.js';
import { flatten, lowerUnits, renameAcrossKinds, renameInOrder, renameUnits } from './contents.js';
import { chunkSizes, cutEach, cutPairs, cutTogether, cutToShort, gradual } from './cuts.js';
import { sharesBuffer } from './order.js';

export type ShrinkPass = (contract: Contract, subject: Case) => Iterable<Case>;

/** Fitting alone takes the slack out of destinations. */
function* dropUnused(_: Contract, subject: Case): Generator<Case> {
  yield withoutUnused(subject);
  for (const [index, slot] of subject.slots.entries()) {
    if (slot.value && slot.kind === 'pointer')
      yield withoutUnused({ ...subject, slots: subject.slots.with(index, { ...slot, value: null }) });
  }
}

/** Gives each argument a buffer of its own, under its parameter's name. */
function* separateBuffers({ params }: Contract, subject: Case): Generator<Case> {
  if (subject.calls.length > 1 || subject.slots.length > 0 || !sharesBuffer(subject)) return;
  const buffers: CaseBuffer[] = [];
  const args = subject.calls[0].map((arg, position) => {
    if (!isPointer(arg)) return arg;
    const { bytes, align } = subject.buffers[bufferIndex(subject, arg)];
    const { name = `arg${position}`, role } = params.at(position) ?? {};
    const own = bytes.slice(arg.offset);
    buffers.push({
      name,
      bytes: role === Role.Output ? own.fill(UNTOUCHED) : own,
      align: (align + arg.offset) % 64,
      atEnd: false,
    });
    return { name, offset: 0 };
  });
  yield { ...subject, buffers, calls: [args] };
}

function* dropCalls(_: Contract, subject: Case): Generator<Case> {
  const { calls } = subject;
  for (const amount of chunkSizes(calls.length - 1)) {
    for (let start = calls.length - amount; start >= 0; start--)
      yield withoutUnused({ ...subject, calls: calls.toSpliced(start, amount) });
  }
  // In a sequence, one buffer can often stand for another that has the same part.
  for (const { name } of calls.length > 1 ? [...subject.buffers, ...subject.slots] : []) {
    const stem = name.replace(/\d+$/, '');
    if (stem === name || ![...subject.buffers, ...subject.slots].some((other) => other.name === stem))
      continue;
    for (const [from, to] of [
      [name, stem],
      [stem, name],
    ]) {
      yield withoutUnused(
        withPointers(subject, (pointer) => (pointer.name === from ? { ...pointer, name: to } : pointer)),
      );
    }
  }
}

function* simplifyPlacement(_: Contract, subject: Case): Generator<Case> {
  const realigned = (change: (align: number) => number): Case => ({
    ...subject,
    buffers: subject.buffers.map((buffer) => ({ ...buffer, align: change(buffer.align) & 63 })),
  });
  yield { ...subject, buffers: subject.buffers.map((buffer) => ({ ...buffer, align: 0, atEnd: false })) };
  for (const [index, { align, atEnd, bytes }] of subject.buffers.entries()) {
    if (atEnd)
      yield* [0, -bytes.length & 63].map((same) => withBuffer(subject, index, { atEnd: false, align: same }));
    if (align === 0) continue;
    yield realigned((other) => other - align);
    for (const lower of [0, 1, align & 3, align & 7, align & 15, align & 31, align & -align, align - 1]) {
      yield withBuffer(subject, index, { align: lower });
      yield realigned((other) => (other === align ? lower : other));
    }
  }
}

function* closeOffsets(_: Contract, subject: Case): Generator<Case> {
  for (const [call, args] of subject.calls.entries()) {
    for (const [position, arg] of args.entries()) {
      if (isPointer(arg))
        for (const step of chunkSizes(arg.offset))
          yield withArg(subject, call, position, { ...arg, offset: arg.offset - step });
    }
  }
}

function* scalars(
  contract: Contract,
  subject: Case,
  nearer: (value: number, role: Role, goal: number) => number[],
): Generator<Case> {
  for (const [call, args] of subject.calls.entries()) {
    for (const { position, role, simplest } of contract.params) {
      const arg = args[position];
      if (typeof arg !== 'bigint') continue;
      for (const value of nearer(Number(arg), role, simplest)) {
        if (Number.isSafeInteger(value)) yield withArg(subject, call, position, integerOf(value));
      }
    }
  }
}

function shrinkScalars(contract: Contract, subject: Case): Iterable<Case> {
  const ample = Math.max(0, ...subject.buffers.map(({ bytes }) => Math.ceil(bytes.length / contract.unit)));
  return scalars(contract, subject, (value, role, goal) => {
    if (role === Role.Character)
      return [
        value & 0xff,
        0x100 + (value & 0xff),
        (value & 0xff) - 0x100,
        (value & ~0xff) | goal,
        ((value >> 9) << 8) | (value & 0xff),
      ];
    const steps = chunkSizes(gradual(Math.abs(value - goal))).map(
      (step) => value - step * Math.sign(value - goal),
    );
    if (Math.abs(value) <= 2 ** 16) return [Math.abs(value), ...steps];
    return [ample * Math.sign(value), ample + 1, ...HUGE_SIZES.filter((size) => size < value), ...steps];
  });
}

function leapScalars(contract: Contract, subject: Case): Iterable<Case> {
  return scalars(contract, subject, (value, role, goal) =>
    role === Role.Character
      ? [goal]
      : [goal, ...Array.from({ length: Math.min(260, Math.abs(value)) }, (_, i) => i)],
  );
}

export function ownPasses(passes: readonly Pass[] = []): ShrinkPass[] {
  return passes.map((pass) => (_, subject) => pass(subject));
}

/** A port may be slow on a case of more bytes than this, so its size is shrunk before all else. */
const LONG = 1024;

/** Small steps, which tend to stay with one cause. */
export function stepsFor({ rules }: Contract, first: Case): ShrinkPass[] {
  const layout = [separateBuffers, dropCalls, simplifyPlacement];
  const size = [cutTogether, cutEach, shrinkScalars];
  return [
    dropUnused,
    ...ownPasses(rules.passes),
    ...(totalBytes(first) > LONG ? [...size, ...layout] : [...layout, ...size]),
    closeOffsets,
    flatten,
    renameInOrder,
    renameUnits,
    lowerUnits,
  ];
}

/** Long jumps, tried when no step helps. */
export function leapsFor({ rules }: Contract): ShrinkPass[] {
  return [...ownPasses(rules.leaps), cutToShort, leapScalars, cutPairs, renameAcrossKinds];
}
