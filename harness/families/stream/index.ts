import { sizeAt } from '../../base/bytes.js';
import { bufferIndex, type Case, isAllocated, type Pointer, UNTOUCHED, withBuffer } from '../../case/case.js';
import { scalarField } from '../../case/fields.js';
import { BlockKind, type Frame, Kind } from '../../case/frame.js';
import { showValue } from '../../case/literals.js';
import { isAligned } from '../../contract/check.js';
import { contract } from '../../contract/declare.js';
import type { Family } from '../../contract/family.js';
import { smallerIntegers } from '../../contract/ingredients/steps.js';
import type { Resource } from '../../contract/resource.js';
import { returns, type Returns } from '../../contract/returns.js';
import type { Params, Spec } from '../../contract/spec.js';
import { param, refined, TOO_WIDE } from '../../contract/type.js';
import { character, integer, long, size } from '../../contract/types/integers.js';
import { takes } from '../../contract/types/resources.js';
import { output } from '../../contract/types/text.js';
import { eachCall } from '../calls.js';
import { checkItems, fitItems, scanViews, storesLong } from '../format/scan/contract.js';
import { zeroedErrno } from '../format/scan/defects.js';
import { parseFormat, type Piece, scanfTypes } from '../format/scan/format.js';
import { generateScan, scanScope } from '../format/scan/generate.js';
import { distantScans, scanComplexity, scanOf, simplerScans } from '../format/scan/shrink.js';
import { pieceTraits, scanTraits } from '../format/scan/traits.js';
import { readFormat } from '../format/variadic.js';
import { asCount, storingSlot } from '../types.js';
import { streamCases } from './cases.js';
import { EOF, followCalls } from './position.js';
import { addStream, inputStream, OWN_BYTES } from './file.js';
import { MEMBERS, mixedScope, READERS, writeMixed } from './mixed.js';
import { laterCalls, mixedTraits, plainerCalls, withoutOwn } from './parts.js';
import { asString } from './scan.js';

const CAPACITY = [[0, 8] as const];

function checkStreams({ blocks, blockCount, calls, callCount }: Frame): string | undefined {
  for (let at = blockCount - 1; at >= 0 && blocks[at].kind !== BlockKind.Bytes; at--) {
    const { kind, target } = blocks[at];
    for (let i = 0; i < callCount && kind === BlockKind.Resource; i++) {
      const { args, count } = calls[i];
      for (let n = 0; n < count; n++)
        if (args[n].kind === Kind.Pointer && args[n].block === target)
          return `a stream that reads from a buffer of its own, but "${target.name}" is also written`;
    }
  }
  return undefined;
}

function checkLine(frame: Frame): string | undefined {
  const [line, capacity] = frame.args;
  capacity.measure(1, false);
  if (capacity.size < 8 || !isAligned(frame, capacity, 8))
    return `an aligned size_t of 8 bytes in "${capacity.block.name}"`;
  const stated = sizeAt(capacity.block.view, capacity.value);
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

const stream: Resource = {
  ...inputStream,
  rules: {
    write: writeMixed,
    // What the readers alone do is always defined.
    check: (frame, own) =>
      !frame.mixed && READERS.includes(own)
        ? undefined
        : followCalls(frame, own, (args, { pieces, items }) => checkItems(frame, args, pieces, items)),
    fit: (frame, own, limit, tight) =>
      !frame.calls.some((call, i) => i < frame.callCount && (call.function ?? own) === 'fscanf') ||
      followCalls(frame, own, (args, { pieces, items }) =>
        fitItems(args, pieces, items, limit, tight) ? undefined : 'room',
      ) === undefined,
    withoutOwn,
    traits: mixedTraits,
  },
};

const file = refined(takes(stream), {
  check: checkStreams,
  steps: laterCalls,
  farSteps: plainerCalls,
  blank: OWN_BYTES,
});

function lineReader(anyDelimiter: boolean): Spec {
  const capacity = param(Kind.Pointer, {
    c: 'size_t',
    alignment: 8,
    written: true,
    check: checkLine,
    blank: CAPACITY,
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
      line: storingSlot,
      capacity,
      ...(anyDelimiter && { delim: refined(character(), { min: 0, max: 255 }) }),
      file,
    },
    returns: returns.signedSize,
    stores: { slot: 'line', capacity: 'capacity' },
    cases: streamCases(anyDelimiter ? 'getdelim' : 'getline'),
  });
}

/** An element that the stream ends in the middle of is indeterminate. */
const elements = refined(output(), {
  blank: (arg, whole) => (whole === arg(2) || arg(1) === 1 ? [] : [[whole * arg(1), (whole + 1) * arg(1)]]),
});

/** A function that moves a stream or asks where it stands. That is nearly all that matters to it, so its cases always mix. */
const positioning = (name: string, params: Params, result: Returns): Spec =>
  contract({
    params: { ...params, file: refined(params.file, { structured: true }) },
    returns: result,
    cases: {
      scope: (offers) => mixedScope(name, offers),
      lacks: ['NUL character', 'character outside a byte'],
    },
  });

/** Its numbers are those of a stream in memory, which fit any `long`. */
const smallLongs = refined(file, { narrow: () => ({}) });

const pushed = refined(character(), {
  traits: ({ calls }) => [calls.some(([c]) => c === BigInt(EOF)) && 'c EOF'],
});

const whence = refined(integer(), {
  traits: ({ calls }) => calls.map(([, , own]) => ['', 'SEEK_CUR', 'SEEK_END'][Number(own)] ?? 'bad whence'),
  show: (arg) => ['SEEK_SET', 'SEEK_CUR', 'SEEK_END'][Number(arg)],
});

/** In a case of one call, it shrinks and is described as that of `sscanf`. */
function alone<Result>(subject: Case, use: (own: ReturnType<typeof asString>) => Result[]): Result[] {
  return subject.calls.length === 1 ? use(asString(subject)) : [];
}

const format = param(Kind.Pointer, {
  c: 'char',
  alignment: 8,
  structured: true,
  variadic: { areOutputs: true, typesFor: scanfTypes },
  narrow: ([, own]) =>
    (readFormat(own, parseFormat) as Piece[]).some(storesLong) ? 'a long that fscanf stores' : {},
  steps: (subject) => alone(subject, ({ view, back }) => Array.from(simplerScans(view), back)),
  farSteps: (subject) => alone(subject, ({ view, back }) => Array.from(distantScans(view), back)),
  complexity: (subject) => scanComplexity(subject),
  traits: (subject) => [
    ...subject.calls.flatMap((args) => scanOf(subject, args).pieces.flatMap(pieceTraits)),
    alone(subject, ({ view }) => [scanTraits(scanOf(view))]),
  ],
  views: scanViews,
});

/** The case of `sscanf` in the frame, with its string as a stream. */
function turnIntoStream(frame: Frame): void {
  const [{ block }] = frame.args;
  block.name = 'text';
  block.length--;
  frame.args[0].point(addStream(frame, block));
}

export const streams: Family = {
  contracts: {
    fgetc: contract({
      params: { file },
      returns: returns.int,
      cases: streamCases('chars'),
    }),
    fgets: contract({
      params: { dst: refined(output(), { c: 'char' }), n: asCount(integer(1)), file },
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
    ungetc: positioning('ungetc', { c: pushed, file }, returns.int),
    fseek: positioning(
      'fseek',
      { file, offset: refined(long(-(2 ** 31), 2 ** 31 - 1), { narrow: () => ({ passed: [1] }) }), whence },
      returns.int,
    ),
    ftell: positioning('ftell', { file: smallLongs }, returns.long),
    rewind: positioning('rewind', { file }, returns.void),
    feof: positioning('feof', { file }, returns.truth),
    clearerr: positioning('clearerr', { file }, returns.void),
    fscanf: contract({
      params: { file, format },
      returns: returns.int,
      outOfMemory: -1n,
      cases: {
        mixesOneIn: 3,
        write: (draw) => (generateScan(draw), turnIntoStream(draw.frame)),
        scope: () =>
          scanScope().map((part) => ({
            ...part,
            write: (frame, index) => (part.write(frame, index), turnIntoStream(frame)),
          })),
      },
      binding: { symbol: '__isoc99_fscanf' },
    }),
  },
  defects: [
    {
      name: 'scanf-zeroes-errno',
      inSequences: true,
      covers: Object.fromEntries(MEMBERS.map((name) => [name, zeroedErrno])),
      probes: [],
    },
  ],
};
