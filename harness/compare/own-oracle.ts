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

const OVERRUN = { kind: 'memory', symptom: 'the C goes past a buffer', ofOracle: true } as const;

export function oracleFailure(failure: Failure): Divergence {
  const own = failureDivergence(failure);
  return {
    ...own,
    symptom: `the C ${own.symptom}`,
    ofOracle: true,
    ...(failure.id === 'overrun' && OVERRUN),
  };
}

/** The first byte that the C changed in a buffer, outside what the contract lets it write. The frame holds the case. */
function forbiddenWrite(
  contract: Contract,
  frame: Frame,
  subject: Case,
  { buffers }: Outcome,
): Divergence | undefined {
  for (const [index, { name, bytes }] of subject.calls.length === 1 ? subject.buffers.entries() : []) {
    const rest = buffers[index].slice();
    for (const { position, writes, written, layout } of contract.params) {
      const { kind, block, value } = frame.args[position];
      if (kind !== Kind.Pointer || block.index !== index) continue;
      const allowed = writes?.(contract.named(frame.args)) ?? (written && layout ? layout.size[0] : 0);
      rest.set(bytes.subarray(value, value + Math.max(0, allowed)), value);
    }
    const at = { name, offset: firstDifference(bytes, rest) };
    if (at.offset >= 0) return { ...OVERRUN, part: 'forbidden write', at };
  }
  return undefined;
}

/** What the C did wrong by its contract alone, whatever the port did. */
function oracleFault(
  contract: Contract,
  frame: Frame,
  subject: Case,
  outcome: Outcome,
): Divergence | undefined {
  if (outcome.failure) return oracleFailure(outcome.failure);
  if (outcome.stray) return { ...OVERRUN, part: 'stray', at: outcome.stray.at };
  if (outcome.returns.some(isInvalid))
    return {
      part: 'foreign result',
      kind: 'return',
      symptom: 'the C returns a foreign pointer',
      ofOracle: true,
    };
  const name = subject.slots[outcome.slots.findIndex(isInvalid)]?.struct?.name;
  return name === undefined
    ? forbiddenWrite(contract, frame, subject, outcome)
    : {
        part: 'unterminated field',
        name,
        kind: 'pointer',
        symptom: 'the C stores no string',
        ofOracle: true,
      };
}

/** The case with one buffer cut to what the call may touch and ended on the guard page, for each buffer. The frame holds the case. */
function guardedVariants({ pointers }: Contract, frame: Frame, subject: Case): Case[] {
  if (subject.calls.length > 1) return [];
  const loose = { ...subject, buffers: subject.buffers.map((buffer) => ({ ...buffer, atEnd: false })) };
  const cut = subject.buffers.map(({ bytes }, index) => {
    const operands = pointers
      .map(({ position }) => frame.args[position])
      .filter(({ kind, block }) => kind === Kind.Pointer && block.index === index);
    const end = Math.max(0, ...operands.map(({ value, extent }) => value + extent));
    return withBuffer(loose, index, {
      bytes: bytes.slice(0, operands.length > 0 ? end : undefined),
      align: 0,
      atEnd: true,
    });
  });
  // In a shared buffer, what one argument must not read may be another's to read.
  const apart = pointers.flatMap(({ name, position, writes }) => {
    const { kind, block, value, extent } = frame.args[position];
    const isShared = subject.calls[0].some(
      (arg, i) => i !== position && bufferIndex(subject, arg) === block.index,
    );
    if (
      kind !== Kind.Pointer ||
      writes ||
      !isShared ||
      subject.buffers.length + subject.slots.length >= MAX_BLOCKS
    )
      return [];
    const own = {
      name: `${name}_alone`,
      bytes: block.bytes.slice(value, value + extent),
      align: 0,
      atEnd: true,
    };
    return withArg({ ...loose, buffers: [...loose.buffers, own] }, 0, position, {
      name: own.name,
      offset: 0,
    });
  });
  return [...cut, ...apart];
}

/** The case with other bytes before a pointer, which the function must not look at, and that pointer's name. */
function withOtherBytesBefore(subject: Case): { variant: Case; name: string } | undefined {
  const pointers = subject.calls.flat().filter(isPointer);
  const pointer = pointers.find(
    ({ name, offset }) =>
      offset > 0 && pointers.every((other) => other.name !== name || other.offset >= offset),
  );
  const index = bufferIndex(subject, pointer);
  if (!pointer || index < 0) return undefined;
  const bytes = subject.buffers[index].bytes.map((byte, i) =>
    i >= pointer.offset ? byte : byte === 0xa5 ? 0x20 : 0xa5,
  );
  return { variant: withBuffer(subject, index, { bytes }), name: pointer.name };
}

function readsBefore(name: string): Divergence {
  return {
    part: 'read before',
    name,
    kind: 'memory',
    symptom: 'the C reads before a buffer',
    ofOracle: true,
  };
}

/**
 * Before the port is blamed, sees whether the C got its answer from bytes that it must not read. If so, the
 * verdict is on a case that shows it.
 */
function checkOracleReads(judge: Judge, verdict: Verdict): Verdict {
  const { subject, expected, actual } = verdict;
  const { contract } = judge.target;
  const { frame } = judge.executor;
  try {
    for (const variant of guardedVariants(contract, frame, subject)) {
      const outcome = judge.load(variant) === undefined ? judge.ask(variant) : undefined;
      const fault = outcome && oracleFault(contract, frame, variant, outcome);
      if (fault) return { subject: variant, expected: outcome, actual: NOT_RUN, divergence: fault };
    }
    const other = withOtherBytesBefore(subject);
    if (!other || judge.load(other.variant) !== undefined) return verdict;
    const outcome = judge.ask(other.variant);
    const index = subject.buffers.findIndex(({ name }) => name === other.name);
    const restored = outcome.buffers[index].map((byte, i) =>
      other.variant.buffers[index].bytes[i] === subject.buffers[index].bytes[i]
        ? byte
        : expected.buffers[index][i],
    );
    const changed = compare(contract, subject, expected, {
      ...outcome,
      buffers: outcome.buffers.with(index, restored),
    });
    return changed ? { subject, expected, actual, divergence: readsBefore(other.name) } : verdict;
  } finally {
    judge.load(subject);
  }
}

export const OWN_C: Reviewer = {
  faultIn: ({ target, executor }, subject, outcome) =>
    oracleFault(target.contract, executor.frame, subject, outcome),
  review: (judge, verdict) => (verdict.subject.calls.length > 1 ? verdict : checkOracleReads(judge, verdict)),
};
