import {
  bufferIndex,
  type Case,
  isAllocated,
  type Pointer,
  UNTOUCHED,
  withBuffer,
  withoutUnused,
} from '../../case/case.js';
import { scalarField } from '../../case/fields.js';
import { BlockKind, type Frame, Kind } from '../../case/frame.js';
import { showValue } from '../../case/literals.js';
import { eachCall, isAligned } from '../../contract/check.js';
import type { Family } from '../../contract/family.js';
import { smallerIntegers } from '../../contract/ingredients/steps.js';
import { returns } from '../../contract/returns.js';
import { contract, type Spec } from '../../contract/spec.js';
import { indeterminate, param, refined, Role, TOO_WIDE } from '../../contract/type.js';
import { character, integer, size } from '../../contract/types/integers.js';
import { pointerSlot } from '../../contract/types/slots.js';
import { output } from '../../contract/types/text.js';
import { streamCases } from './cases.js';

function checkStreams(frame: Frame): string | undefined {
  const texts = frame.blocks
    .slice(0, frame.blockCount)
    .flatMap(({ kind, target }) => (kind === BlockKind.Stream ? [target] : []));
  return eachCall(frame, (args) => {
    const clash = args.find(({ kind, block }) => kind === Kind.Pointer && texts.includes(block));
    return clash && `a stream that reads from a buffer of its own, but "${clash.block.name}" is also written`;
  });
}

function checkLine(frame: Frame): string | undefined {
  const [line, capacity] = frame.args;
  capacity.measure(1, false);
  if (capacity.size < 8 || !isAligned(frame, capacity, 8))
    return `an aligned size_t of 8 bytes in "${capacity.block.name}"`;
  const stated = capacity.block.view.getBigUint64(capacity.value, true);
  if (line.block.target)
    return `"${line.block.name}" to be null or { allocated: "..." }, since it may be freed`;
  if (line.block.capacity > 0 && (stated < 1 || stated > line.block.capacity))
    return `a capacity from 1 to the size of the block, but it is ${stated}`;
  const same = (args: typeof frame.args): boolean =>
    args[0].block === line.block && args[1].block === capacity.block && args[1].value === capacity.value;
  return eachCall(frame, (args) =>
    same(args) ? undefined : 'the same line and capacity in every call of a case',
  );
}

function capacityOf(subject: Case): number {
  const { bytes } = subject.buffers[bufferIndex(subject, subject.calls[0][1])];
  return bytes[0] + 2 ** 8 * bytes[1] + 2 ** 16 * bytes[2];
}

function* smallerCapacities(subject: Case): Generator<Case> {
  const index = bufferIndex(subject, subject.calls[0][1]);
  for (const smaller of [0n, ...smallerIntegers(BigInt(capacityOf(subject)))]) {
    const block = smaller === 0n ? null : { allocated: new Uint8Array(Number(smaller)).fill(UNTOUCHED) };
    const slots = subject.slots.map((slot) => (isAllocated(slot.value) ? { ...slot, value: block } : slot));
    yield withBuffer({ ...subject, slots }, index, {
      bytes: new Uint8Array(BigUint64Array.of(smaller).buffer),
    });
  }
}

/** Drops the first call together with what it read. */
function* laterCalls(subject: Case): Generator<Case> {
  const text = bufferIndex(subject, subject.slots.find(({ kind }) => kind === 'stream')?.value);
  const { bytes } = subject.buffers[text];
  for (let read = 1; read <= Math.min(bytes.length, 64) && subject.calls.length > 1; read++) {
    yield withoutUnused({
      ...withBuffer(subject, text, { bytes: bytes.slice(read) }),
      calls: subject.calls.slice(1),
    });
  }
}

const file = param(Kind.Stream, Role.Other, {
  c: 'FILE *',
  stateful: true,
  check: checkStreams,
  steps: laterCalls,
});

function lineReader(anyDelimiter: boolean): Spec {
  const capacity = param(Kind.Pointer, Role.Other, {
    c: 'size_t',
    alignment: 8,
    written: true,
    check: checkLine,
    open: (subject) => indeterminate(subject, subject.calls[0][1], 0, 8),
    narrow: ([, { block, value }]) => (block.view.getUint32(value + 4, true) === 0 ? {} : TOO_WIDE),
    steps: smallerCapacities,
    show: (arg) => `&${showValue(arg)}`,
    views(subject) {
      const pointer = subject.calls[0][1] as Pointer;
      return [
        { buffer: bufferIndex(subject, pointer), offset: pointer.offset, fields: [scalarField('uint64')] },
      ];
    },
    complexity: (subject) => [capacityOf(subject)],
  });
  return contract({
    params: {
      line: refined(pointerSlot(), { stores: { capacity: 'capacity' } }),
      capacity,
      ...(anyDelimiter && { delim: refined(character(), { min: 0, max: 255 }) }),
      file,
    },
    returns: returns.signedSize,
    cases: streamCases(anyDelimiter ? 'getdelim' : 'getline'),
  });
}

/** An element that the stream ends in the middle of is indeterminate. */
const elements = refined(output(), {
  open: (subject, { returns: counts }) =>
    subject.calls.flatMap(([dst, each, count], call) => {
      const whole = Number(counts[call]) * Number(each);
      return counts[call] === count || each === 1n
        ? []
        : indeterminate(subject, dst, whole, whole + Number(each));
    }),
});

export const streams: Family = {
  contracts: {
    fgetc: contract({ params: { file }, returns: returns.int, cases: streamCases('chars') }),
    fgets: contract({
      params: { dst: refined(output(), { c: 'char' }), n: refined(integer(1), { role: Role.Count }), file },
      returns: returns.pointer,
      writes: { dst: ({ n }) => n },
      cases: streamCases('line'),
    }),
    fread: contract({
      params: { dst: elements, size: size(), count: size(), file },
      returns: returns.size,
      writes: { dst: ({ size, count }) => size * count },
      cases: streamCases('items'),
    }),
    getline: lineReader(false),
    getdelim: lineReader(true),
  },
};
