import {
  type Arg,
  bufferIndex,
  type Case,
  type CaseBuffer,
  isPointer,
  totalBytes,
  UNTOUCHED,
  withArg,
  withBuffer,
  withCalls,
  withoutUnused,
  withPlainNames,
  withPointers,
} from '../case/case.js';
import { namesIn, withCondition } from '../case/conditions.js';
import type { Contract } from '../contract/contract.js';
import { chunkSizes } from '../contract/ingredients/steps.js';
import { upTo } from '../contract/scope.js';
import type { StageViews } from '../contract/type.js';
import { CONDITIONS } from '../stress/stress.js';
import { flatten, lowerUnits, renameAcrossKinds, renameInOrder, renameUnits } from './contents.js';
import { cutEach, cutPairs, cutTogether, cutToShort } from './cuts.js';
import { sharesBuffer } from './order.js';

export type ShrinkPass = (contract: Contract, subject: Case) => Iterable<Case>;

/** Every candidate is fitted before it is tried, so the first of these also cuts the destinations to what they need. */
function* dropUnused(_: Contract, subject: Case): Generator<Case> {
  yield withoutUnused(subject);
  for (const [index, slot] of subject.slots.entries()) {
    if (slot.value && slot.kind === 'pointer')
      yield withoutUnused({ ...subject, slots: subject.slots.with(index, { ...slot, value: null }) });
    else if (slot.value && !subject.calls.flat().some((arg) => isPointer(arg) && arg.name === slot.name))
      yield withoutUnused({ ...subject, slots: subject.slots.toSpliced(index, 1) });
  }
}

function* easeConditions(_: Contract, subject: Case): Generator<Case> {
  if (subject.zone) yield { ...subject, zone: undefined };
  for (const name of namesIn(subject.conditions))
    for (const value of [0, ...(CONDITIONS[name].simpler?.(subject.conditions?.[name] ?? 0) ?? [])])
      yield withCondition(subject, name, value);
}

/** Gives each argument a buffer of its own, under its parameter's name. */
function* separateBuffers({ params }: Contract, subject: Case): Generator<Case> {
  if (subject.calls.length > 1 || subject.slots.length > 0 || !sharesBuffer(subject)) return;
  const buffers: CaseBuffer[] = [];
  const args = subject.calls[0].map((arg, position) => {
    if (!isPointer(arg)) return arg;
    const { bytes, align } = subject.buffers[bufferIndex(subject, arg)];
    const { name = `arg${position}`, isOutput } = params.at(position) ?? {};
    const own = bytes.slice(arg.offset);
    if (isOutput) own.fill(UNTOUCHED);
    buffers.push({ name, bytes: own, align: (align + arg.offset) % 64, atEnd: false });
    return { name, offset: 0 };
  });
  yield { ...subject, buffers, calls: [args] };
}

const withOtherName = (subject: Case, from: string, to: string): Case =>
  withPointers(subject, (pointer) => (pointer.name === from ? { ...pointer, name: to } : pointer));

/** Without some calls, and without those that take a resource which one of them made. */
function withoutCalls(subject: Case, isDropped: (call: number) => boolean): Case {
  const made = subject.slots.filter(({ madeBy }) => madeBy !== undefined);
  if (made.length === 0) return withoutUnused(withCalls(subject, (call) => !isDropped(call)));
  const dropped: boolean[] = [];
  const isGone = (arg: Arg): boolean =>
    isPointer(arg) && made.some(({ name, madeBy = 0 }) => name === arg.name && dropped[madeBy]);
  for (const [call, args] of subject.calls.entries()) dropped.push(isDropped(call) || args.some(isGone));
  return withPlainNames(withoutUnused(withCalls(subject, (call) => !dropped[call])));
}

function* dropCalls(_: Contract, subject: Case): Generator<Case> {
  const { calls, slots } = subject;
  for (const amount of chunkSizes(calls.length - 1)) {
    for (let start = calls.length - amount; start >= 0; start--) {
      const shorter = withoutCalls(subject, (call) => call >= start && call < start + amount);
      if (shorter.calls.length > 0) yield shorter;
    }
  }
  // A call that makes a resource can also go alone, if an earlier resource of the type takes over its uses.
  for (const { name, kind, madeBy = -1 } of slots) {
    for (const earlier of slots.filter((other) => other.kind === kind && (other.madeBy ?? madeBy) < madeBy))
      yield withoutCalls(withOtherName(subject, name, earlier.name), (call) => call === madeBy);
  }
  // In a sequence, one buffer can often stand for another that has the same part.
  for (const { name } of calls.length > 1 ? [...subject.buffers, ...subject.slots] : []) {
    const stem = name.replace(/\d+$/, '');
    if (stem === name || ![...subject.buffers, ...subject.slots].some((other) => other.name === stem))
      continue;
    yield withoutUnused(withOtherName(subject, name, stem));
    yield withoutUnused(withOtherName(subject, stem, name));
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

/** The pass that tries other values for one argument at a time. A variadic argument has no `param`. */
const eachArgument = (
  others: (arg: Arg, param: StageViews['shrinking'] | undefined, ample: number) => Iterable<Arg>,
): ShrinkPass =>
  function* (contract, subject) {
    const ample = Math.max(0, ...subject.buffers.map(({ bytes }) => Math.ceil(bytes.length / contract.unit)));
    for (const [call, args] of subject.calls.entries()) {
      const params = contract.callee(subject, call).paramsFor.shrinking;
      for (const [position, arg] of args.entries())
        for (const other of others(arg, params.at(position), ample))
          yield withArg(subject, call, position, other);
    }
  };

const closeOffsets = eachArgument((arg) =>
  isPointer(arg) ? chunkSizes(arg.offset).map((step) => ({ ...arg, offset: arg.offset - step })) : [],
);

const shrinkScalars = eachArgument((arg, param, ample) =>
  typeof arg === 'object' ? [] : (param?.nearer?.(arg, ample) ?? []),
);

const farScalars = eachArgument((arg, param) => {
  if (typeof arg !== 'bigint' || !param) return [];
  const small = param.isCharacter ? [] : upTo(Math.min(260, Math.abs(Number(arg))) - 1);
  return [param.simplest, ...small].map(BigInt);
});

/** Those of the parameters' types, which know nothing of other functions. */
export function ownPasses({ paramsFor }: Contract, reach: 'steps' | 'farSteps'): ShrinkPass[] {
  return paramsFor.shrinking
    .filter((param) => param[reach])
    .map((param) => (_, subject) => (!subject.functions && param[reach]?.(subject)) || []);
}

/** A port may be slow on a case of more bytes than this, so its size is shrunk before all else. */
const LONG = 1024;

/** These change single units. */
export const FINE_PASSES: readonly ShrinkPass[] = [renameInOrder, renameUnits, lowerUnits];

/** Small steps, which tend to stay with one cause. */
export function stepsFor(contract: Contract, first: Case): ShrinkPass[] {
  const layout = [separateBuffers, dropCalls, simplifyPlacement];
  const size = [cutTogether, cutEach, shrinkScalars];
  return [
    dropUnused,
    easeConditions,
    ...ownPasses(contract, 'steps'),
    ...(totalBytes(first) > LONG ? [...size, ...layout] : [...layout, ...size]),
    closeOffsets,
    flatten,
    ...FINE_PASSES,
  ];
}

/** Long jumps, tried when no step helps. */
export function farStepsFor(contract: Contract): ShrinkPass[] {
  return [...ownPasses(contract, 'farSteps'), cutToShort, farScalars, cutPairs, renameAcrossKinds];
}
