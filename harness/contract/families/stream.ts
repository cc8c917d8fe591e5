import {
  bufferIndex,
  type Case,
  isAllocated,
  isPointer,
  UNTOUCHED,
  withBuffer,
  withoutUnused,
} from '../../case/case.js';
import { type Block, BlockKind, type Frame, Kind } from '../../case/frame.js';
import { isAligned } from '../check.js';
import type { Draw } from '../ingredients/draw.js';
import { drawLength, drawNear, drawPosition } from '../ingredients/lengths.js';
import { smallerIntegers } from '../numbers/shrink.js';
import { output, param, pointerSlot, Role, size } from '../params.js';
import { returns } from '../returns.js';
import { streamScope } from '../scope.js';
import { contract, type OpenRegion, type Rules, type Spec } from '../spec.js';
import { eachCall, TOO_WIDE } from '../variadic.js';
import { streamClasses } from './boundaries.js';

const NEWLINE = 0x0a;
const file = param(Kind.Stream, Role.Other);

/** Lines of any length, with NULs in them, and often no delimiter after the last. */
function beginCase(draw: Draw, delimiter: number): Block {
  const { frame, rng, palette, maxLen } = draw;
  frame.clear();
  palette.choose(true);
  const text = frame.addBlock('text');
  for (let lines = rng.below(4); lines >= 0 && text.length < maxLen; lines--) {
    palette.write(text, drawLength(rng, maxLen - text.length - 1));
    if (lines > 0 || rng.oneIn(2)) text.push(delimiter);
  }
  while (text.length > 0 && rng.oneIn(4))
    text.bytes[drawPosition(rng, text.length)] = rng.pick([0, 0, 0x0d, 0xff, NEWLINE]);
  return text;
}

function addStream(frame: Frame, text: Block): Block {
  const stream = frame.addBlock('file', BlockKind.Stream);
  stream.target = text;
  return stream;
}

/** Where the line that starts at `from` ends, after its delimiter. */
function lineEnd({ bytes, length }: Block, from: number, delimiter: number): number {
  return from + (bytes.subarray(from, length).indexOf(delimiter) + 1 || length - from);
}

function generateChars(draw: Draw): void {
  const { frame, rng } = draw;
  const text = beginCase(draw, NEWLINE);
  text.length = Math.min(text.length, rng.below(12));
  const stream = addStream(frame, text);
  for (let calls = Math.max(1, drawNear(rng, text.length + 1)); calls > 0; calls--)
    frame.addCall().add().point(stream);
}

/** Calls of `fgets` or `fread`, each into a destination of its own, with sizes around what is left to read. */
function generateReads(draw: Draw, byLine: boolean): void {
  const { frame, rng, maxLen } = draw;
  const text = beginCase(draw, NEWLINE);
  const destinations = Array.from({ length: rng.between(1, 5) }, (_, i) =>
    frame.addBlock(i ? `dst${i + 1}` : 'dst'),
  );
  const stream = addStream(frame, text);
  let at = 0;
  for (const destination of destinations) {
    const left = (byLine ? lineEnd(text, at, NEWLINE) : text.length) - at;
    const wanted = Math.max(
      0,
      rng.oneIn(3) ? drawLength(rng, maxLen) : rng.oneIn(4) ? rng.below(left + 1) : drawNear(rng, left),
    );
    const call = frame.addCall();
    call.add().point(destination);
    if (byLine) call.add().set(Kind.Int, wanted + 1);
    else {
      const each = rng.oneIn(2) ? 1 : rng.oneIn(4) ? wanted : rng.below(9);
      call.add().set(Kind.Size, each);
      call.add().set(Kind.Size, Math.ceil(wanted / Math.max(1, each)));
    }
    call.add().point(stream);
    at += Math.min(left, wanted);
  }
}

function generateLines(draw: Draw, anyDelimiter: boolean): void {
  const { frame, rng, palette, maxLen } = draw;
  const delimiter = !anyDelimiter ? NEWLINE : rng.oneIn(6) ? 0 : palette.anyByte();
  const text = beginCase(draw, delimiter);
  const capacity = frame.addBlock('capacity');
  const line = frame.addBlock('line', BlockKind.Slot);
  const stream = addStream(frame, text);
  if (rng.oneIn(2))
    line.capacity = Math.max(
      1,
      rng.oneIn(2) ? drawNear(rng, lineEnd(text, 0, delimiter)) : drawLength(rng, maxLen),
    );
  capacity.resize(8, 0);
  // With no block yet, the capacity means nothing, whatever it says.
  capacity.words[0] = line.capacity || (rng.oneIn(4) ? rng.below(300) : 0);
  frame.heapNeeded = text.length;
  for (let calls = rng.between(1, 6); calls > 0; calls--) {
    const call = frame.addCall();
    call.add().point(line);
    call.add().point(capacity);
    if (anyDelimiter) call.add().set(Kind.Int, rng.oneIn(8) ? palette.letter() : delimiter);
    call.add().point(stream);
  }
}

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
  return (
    checkStreams(frame) ??
    eachCall(frame, (args) => (same(args) ? undefined : 'the same line and capacity in every call of a case'))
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

function lineReader(anyDelimiter: boolean): Spec {
  const delimiter = param(Kind.Int, Role.Character, { min: 0, max: 255, simplest: 0x61 });
  return contract({
    params: {
      line: pointerSlot(),
      capacity: param(Kind.Pointer, Role.Other),
      ...(anyDelimiter && { delim: delimiter }),
      file,
    },
    returns: returns.signedSize,
    rules: {
      sequence: true,
      alignment: 8,
      stores: { slot: 'line', capacity: 'capacity' },
      generate: (draw) => generateLines(draw, anyDelimiter),
      check: checkLine,
      scope: () => streamScope(anyDelimiter ? 'getdelim' : 'getline'),
      boundaries: streamClasses,
      written: () => true,
      narrow: ([, { block, value }]) => (block.view.getUint32(value + 4, true) === 0 ? {} : TOO_WIDE),
      passes: [laterCalls, smallerCapacities],
      complexity: (subject) => [capacityOf(subject)],
      open: (subject) => regions(subject, ([, capacity]) => [capacity, 0, 8]).slice(0, 1),
    },
  });
}

/** The indeterminate bytes of each call: a pointer, and a range from it. */
function regions(
  subject: Case,
  range: (args: Case['calls'][number], call: number) => [unknown, number, number],
): OpenRegion[] {
  return subject.calls.flatMap((args, call) => {
    const [pointer, from, to] = range(args, call);
    return isPointer(pointer)
      ? [
          {
            rule: 'indeterminate',
            buffer: bufferIndex(subject, pointer),
            start: pointer.offset + from,
            end: pointer.offset + to,
          },
        ]
      : [];
  });
}

const reading = (reader: 'chars' | 'line' | 'items', generate: Rules['generate']): Rules => ({
  scope: () => streamScope(reader),
  boundaries: streamClasses,
  sequence: true,
  generate,
  check: checkStreams,
  passes: [laterCalls],
});

export const streams = {
  fgetc: contract({ params: { file }, returns: returns.int, rules: reading('chars', generateChars) }),
  fgets: contract({
    params: { dst: output(), n: param<number>(Kind.Int, Role.Count, { min: 1 }), file },
    returns: returns.pointer,
    writes: { dst: ({ n }) => n },
    rules: reading('line', (draw) => generateReads(draw, true)),
  }),
  fread: contract({
    params: { dst: output(), size: size(), count: size(), file },
    returns: returns.size,
    writes: { dst: ({ size, count }) => size * count },
    rules: {
      ...reading('items', (draw) => generateReads(draw, false)),
      // An element that the stream ends in the middle of.
      open: (subject, expected) =>
        regions(subject, ([dst, each, count], call) => {
          const whole = Number(expected.returns[call]) * Number(each);
          return [expected.returns[call] === count || each === 1n ? null : dst, whole, whole + Number(each)];
        }),
    },
  }),
  getline: lineReader(false),
  getdelim: lineReader(true),
};
