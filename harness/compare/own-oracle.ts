// Unlike glibc, a project's own C can be the side that is at fault.
import { firstDifference } from '../base/bytes.js';
import { bufferIndex, type Case, isPointer, withArg, withBuffer } from '../case/case.js';
import { type Frame, Kind } from '../case/frame.js';
import { MAX_BLOCKS } from '../case/limits.js';
import { type Failure, isInvalid, type Outcome } from '../case/outcome.js';
import type { Contract } from '../contract/contract.js';
import { compare, failureDivergence } from './compare.js';
import type { Divergence } from './divergence.js';
import { type Judge, NOT_RUN, type Reviewer, type Verdict } from './judge.js';

/** How the C can be at fault, besides by failing to answer. */
const FAULTS = {
  overrun: { kind: 'memory', symptom: 'the C goes past a buffer', ofOracle: true },
  underrun: { kind: 'memory', symptom: 'the C reads before a buffer', ofOracle: true },
  result: { kind: 'return', symptom: 'the C returns a foreign pointer', ofOracle: true },
  field: { kind: 'pointer', symptom: 'the C stores no string', ofOracle: true },
} as const;

export function oracleFailure(failure: Failure): Divergence {
  const own = failureDivergence(failure);
  if (failure.id === 'overrun') return { ...own, ...FAULTS.overrun };
  return { ...own, symptom: `the C ${own.symptom}`, ofOracle: true };
}

/** The first byte that the C changed in a buffer, outside what the contract lets it write. The frame holds the case. */
function forbiddenWrite(judge: Judge, subject: Case, { buffers }: Outcome): Divergence | undefined {
  const [{ contract }, { frame }] = [judge.target, judge.executor];
  for (const [index, { name, bytes }] of subject.calls.length === 1 ? subject.buffers.entries() : []) {
    const rest = buffers[index].slice();
    for (const { position, writes, written, layout } of contract.params) {
      const { kind, block, value } = frame.args[position];
      if (kind !== Kind.Pointer || block.index !== index) continue;
      const allowed = writes?.(contract.named(frame.args)) ?? (written && layout ? layout.size[0] : 0);
      rest.set(bytes.subarray(value, value + Math.max(0, allowed)), value);
    }
    const at = { name, offset: firstDifference(bytes, rest) };
    if (at.offset >= 0) return { ...FAULTS.overrun, part: 'forbidden write', at };
  }
  return undefined;
}

/** What the C did wrong by its contract alone, whatever the port did. */
function faultIn(judge: Judge, subject: Case, outcome: Outcome): Divergence | undefined {
  if (outcome.failure) return oracleFailure(outcome.failure);
  if (outcome.stray) return { ...FAULTS.overrun, part: 'stray', at: outcome.stray.at };
  if (outcome.returns.some(isInvalid)) return { ...FAULTS.result, part: 'foreign result' };
  const name = subject.slots[outcome.slots.findIndex(isInvalid)]?.struct?.name;
  if (name !== undefined) return { ...FAULTS.field, part: 'unterminated field', name };
  return forbiddenWrite(judge, subject, outcome);
}

/** The case with one buffer cut to what the call may touch and ended on the guard page, for each buffer. The frame holds the case. */
function guardedVariants({ pointers }: Contract, frame: Frame, subject: Case): Case[] {
  const loose = { ...subject, buffers: subject.buffers.map((buffer) => ({ ...buffer, atEnd: false })) };
  const cut = subject.buffers.map(({ bytes }, index) => {
    const ends = pointers
      .map(({ position }) => frame.args[position])
      .filter(({ kind, block }) => kind === Kind.Pointer && block.index === index)
      .map(({ value, extent }) => value + extent);
    const touched = bytes.slice(0, ends.length > 0 ? Math.max(0, ...ends) : undefined);
    return withBuffer(loose, index, { bytes: touched, align: 0, atEnd: true });
  });
  if (subject.buffers.length + subject.slots.length >= MAX_BLOCKS) return cut;
  // In a shared buffer, what one argument must not read may be another's to read.
  const apart = pointers.flatMap(({ name, position, writes }) => {
    const { kind, block, value, extent } = frame.args[position];
    const isShared = subject.calls[0].some(
      (arg, i) => i !== position && bufferIndex(subject, arg) === block.index,
    );
    if (kind !== Kind.Pointer || writes || !isShared) return [];
    const bytes = block.bytes.slice(value, value + extent);
    const buffers = [...loose.buffers, { name: `${name}_alone`, bytes, align: 0, atEnd: true }];
    return withArg({ ...loose, buffers }, 0, position, { name: `${name}_alone`, offset: 0 });
  });
  return [...cut, ...apart];
}

/** Whether the C's answer changes with the bytes before a pointer, which it must not look at. */
function readBefore(judge: Judge, { subject, expected }: Verdict): Divergence | undefined {
  const pointers = subject.calls[0].filter(isPointer);
  const pointer = pointers.find(
    ({ name, offset }) =>
      offset > 0 && pointers.every((other) => other.name !== name || other.offset >= offset),
  );
  const index = bufferIndex(subject, pointer);
  if (!pointer || index < 0) return undefined;
  const { name, offset } = pointer;
  const bytes = subject.buffers[index].bytes.map((byte, i) =>
    i >= offset ? byte : byte === 0xa5 ? 0x20 : 0xa5,
  );
  const variant = withBuffer(subject, index, { bytes });
  if (judge.load(variant) !== undefined) return undefined;
  const outcome = judge.ask(variant);
  // The bytes that were changed are no part of the answer.
  outcome.buffers[index].set(expected.buffers[index].subarray(0, offset));
  const differs = compare(judge.target.contract, subject, expected, outcome);
  return differs && { ...FAULTS.underrun, part: 'read before', name };
}

/**
 * Before the port is blamed, sees whether the C got its answer from bytes that it must not read. If so, the
 * verdict is on a case that shows it.
 */
function review(judge: Judge, verdict: Verdict): Verdict {
  const { subject, expected, actual } = verdict;
  if (subject.calls.length > 1) return verdict;
  try {
    for (const variant of guardedVariants(judge.target.contract, judge.executor.frame, subject)) {
      const outcome = judge.load(variant) === undefined ? judge.ask(variant) : undefined;
      const fault = outcome && faultIn(judge, variant, outcome);
      if (fault) return { subject: variant, expected: outcome, actual: NOT_RUN, divergence: fault };
    }
    const divergence = readBefore(judge, verdict);
    return divergence ? { subject, expected, actual, divergence } : verdict;
  } finally {
    judge.load(subject);
  }
}

export const OWN_C: Reviewer = { faultIn, review };
