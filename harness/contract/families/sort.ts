import { spliced, toText } from '../../base/bytes.js';
import {
  type Arg,
  bufferIndex,
  type Case,
  isCallback,
  isPointer,
  withArg,
  withBuffer,
} from '../../case/case.js';
import { type Comparator, COMPARATORS } from '../../case/comparators.js';
import { type Block, type Frame, Kind, type Operand } from '../../case/frame.js';
import type { Outcome } from '../../case/outcome.js';
import type { Draw } from '../ingredients/draw.js';
import { drawLength, drawPosition } from '../ingredients/lengths.js';
import { bytes, param, Role, size } from '../params.js';
import { returns } from '../returns.js';
import { sortScope } from '../scope.js';
import { contract, type OpenRegion, type Rules } from '../spec.js';
import { ladder, type Traits } from '../traits.js';
import { eachCall } from '../variadic.js';

const SIZES = [1, 1, 2, 3, 4, 4, 4, 5, 7, 8, 8, 12, 16, 17, 32, 33, 65, 257];
const INTS = [0, 1, -1, 2, 9, 10, 100, 255, 256, 65536, 2 ** 31 - 1, -(2 ** 31)];
const compare = param(Kind.Callback, Role.Other);

const keyBytes = new Uint8Array(8);
const keyView = new DataView(keyBytes.buffer);

/** Compares elements that lie in different buffers. */
function order(
  { width, compare: inView }: Comparator,
  a: Uint8Array,
  atA: number,
  b: Uint8Array,
  atB: number,
): number {
  for (let i = 0; i < width; i++) [keyBytes[i], keyBytes[4 + i]] = [a[atA + i], b[atB + i]];
  return Math.sign(inView(keyView, 0, 4));
}

function writeKey(
  { rng, palette }: Draw,
  { width }: Comparator,
  block: Block,
  at: number,
  spread: number,
): void {
  if (width === 1) block.bytes[at] = spread === 0 ? palette.letter() : rng.below(spread);
  else
    block.view.setInt32(
      at,
      spread === 0 ? rng.pick(INTS) : spread > 255 ? rng.bits() >> rng.below(32) : rng.below(spread),
      true,
    );
}

/** Elements with many ties or few, each with a payload of its own, so that losing or tearing one shows. */
function generate(draw: Draw, searching: boolean): void {
  const { frame, rng, palette, maxLen } = draw;
  frame.clear();
  palette.choose(true);
  const which = rng.below(COMPARATORS.length);
  const comparator = COMPARATORS[which];
  const each = Math.max(comparator.width, rng.pick(SIZES));
  const count = drawLength(rng, Math.floor(maxLen / each));
  const key = searching ? frame.addBlock('key') : undefined;
  const base = frame.addBlock('base');
  const spread = rng.pick([0, 0, 3, 16, 256, 256]);
  for (let at = 0; at < count * each + 4; at += 4) base.words[at >> 2] = rng.bits();
  for (let i = 0; i < count; i++) writeKey(draw, comparator, base, i * each, spread);
  base.length = count * each;

  if (searching || rng.oneIn(3)) {
    const starts = Array.from({ length: count }, (_, i) => i * each).sort((a, b) =>
      comparator.compare(base.view, a, b),
    );
    if (!searching && rng.oneIn(2)) starts.reverse();
    if (!searching && count > 0 && rng.oneIn(2)) starts.push(...starts.splice(drawPosition(rng, count), 1));
    const unsorted = base.bytes.slice(0, base.length);
    for (let at = 0; at < base.length; at++)
      base.bytes[at] = unsorted[starts[Math.floor(at / each)] + (at % each)];
  }
  if (key && count > 0 && !rng.oneIn(3))
    key.pushFrom(base, each * drawPosition(rng, count), comparator.width);
  else if (key) {
    key.length = comparator.width;
    writeKey(draw, comparator, key, 0, spread);
  }

  const call = frame.addCall();
  if (key) call.add().point(key);
  call.add().point(base);
  // The last element then lies past the bound.
  call.add().set(Kind.Size, count > 0 && rng.oneIn(6) ? count - 1 : count);
  call.add().set(Kind.Size, each);
  call.add().set(Kind.Callback, which);
}

function checkCall(args: Operand[]): string | undefined {
  const [base, count, each, callback] = args.slice(-4);
  const comparator = COMPARATORS[callback.value];
  if (each.value < comparator.width)
    return `elements of at least ${comparator.width} bytes for ${comparator.name}`;
  if (args.length === 4) return undefined;
  const [key] = args;
  if (key.size < comparator.width)
    return `a key of at least ${comparator.width} bytes for ${comparator.name}`;
  for (let i = 0, last = 1; i < count.value; i++) {
    const next = order(comparator, key.block.bytes, key.value, base.block.bytes, base.value + i * each.value);
    if (next > last) return `an array that is sorted by ${comparator.name}, but element ${i} is out of order`;
    last = next;
  }
  return undefined;
}

function arrayOf(
  subject: Case,
  args: readonly Arg[],
): { buffer: number; start: number; count: number; width: number; comparator: Comparator } {
  const [base, count, each, callback] = args.slice(-4);
  const comparator =
    COMPARATORS.find(({ name }) => isCallback(callback) && name === callback.callback) ?? COMPARATORS[0];
  return {
    buffer: bufferIndex(subject, base),
    start: isPointer(base) ? base.offset : 0,
    count: Number(count),
    width: Number(each),
    comparator,
  };
}

function* smallerArrays(subject: Case): Generator<Case> {
  const [args] = subject.calls;
  const { buffer, start, count, width, comparator } = arrayOf(subject, args);
  const old = subject.buffers[buffer].bytes;
  const changed = (contents: Uint8Array, fromEnd: number, value: number): Case =>
    withArg(withBuffer(subject, buffer, { bytes: contents }), 0, args.length - fromEnd, BigInt(value));
  yield withArg(subject, 0, args.length - 1, { callback: COMPARATORS[0].name });
  for (let amount = 2 ** Math.floor(Math.log2(count)); amount >= 1; amount /= 2) {
    for (let first = 0; first + amount <= count; first += Math.max(amount, count >> 5)) {
      yield changed(spliced(old, start + first * width, start + (first + amount) * width), 3, count - amount);
    }
  }
  for (const narrower of [comparator.width, width >> 1, width - 4, width - 1].filter(
    (other) => other >= comparator.width && other < width,
  )) {
    yield changed(
      old.filter((_, at) => at < start || (at - start) % width < narrower),
      2,
      narrower,
    );
  }
}

/** The array with elements of four bytes, and with one more element at either end. */
function* plainerArrays(subject: Case): Generator<Case> {
  const [args] = subject.calls;
  const { buffer, start, count, width } = arrayOf(subject, args);
  const old = subject.buffers[buffer].bytes;
  const padded = Uint8Array.from({ length: 4 * count }, (_, at) =>
    at % 4 < width ? old[start + (at >> 2) * width + (at % 4)] : 0x61,
  );
  yield withArg(
    withBuffer(subject, buffer, { bytes: spliced(old, start, start + count * width, padded) }),
    0,
    args.length - 2,
    4n,
  );
  for (const at of [start, start + count * width]) {
    for (const byte of [0x30, 0x79]) {
      const bytes = spliced(old, at, at, new Uint8Array(width).fill(byte));
      yield withArg(withBuffer(subject, buffer, { bytes }), 0, args.length - 3, BigInt(count + 1));
    }
  }
}

function traits(subject: Case, { returns: [found] }: Outcome): Traits {
  const { buffer, start, count, width, comparator } = arrayOf(subject, subject.calls[0]);
  const { bytes: all } = subject.buffers[buffer];
  const keys = Array.from({ length: Math.min(count, 64) }, (_, i) =>
    toText(all, start + i * width, start + i * width + comparator.width),
  );
  return [
    comparator !== COMPARATORS[0] && comparator.name,
    width % 4 !== 0 && 'size no multiple of 4',
    ladder(
      width,
      [5, 16, 255].map((least) => [least, `size ${least}+`]),
    ),
    ladder(2 - count, [
      [0, 'count 2 or less'],
      [1, 'count 1 or less'],
      [2, 'count 0'],
    ]),
    ladder(
      count,
      [8, 255, 4095].map((least) => [least, `count ${least}+`]),
    ),
    new Set(keys).size < keys.length && 'equal elements',
    all.length > start + count * width && '(bytes past the end)',
    found === null && 'no match',
    isPointer(found) && found.offset === start && 'match at the start',
    isPointer(found) && found.offset === start + (count - 1) * width && 'match at the end',
  ];
}

function rules(searching: boolean, open: (subject: Case, args: readonly Arg[]) => OpenRegion): Rules {
  return {
    generate: (draw) => generate(draw, searching),
    check: (frame: Frame) => eachCall(frame, checkCall),
    open: (subject) => subject.calls.map((args) => open(subject, args)),
    scope: () => sortScope(searching),
    passes: [smallerArrays],
    leaps: [plainerArrays],
    complexity: (subject) => [COMPARATORS.indexOf(arrayOf(subject, subject.calls[0]).comparator)],
    traits,
  };
}

export const sorting = {
  qsort: contract({
    params: { base: bytes(), count: size(), size: size(), compare },
    returns: returns.void,
    reads: { base: ({ count, size }) => count * size },
    writes: { base: ({ count, size }) => count * size },
    rules: rules(false, (subject, args) => {
      const { buffer, start, count, width, comparator } = arrayOf(subject, args);
      return {
        rule: 'equal elements',
        buffer,
        start,
        end: start + count * width,
        width,
        keyWidth: comparator.width,
      };
    }),
  }),
  bsearch: contract({
    params: { key: bytes(), base: bytes(), count: size(), size: size(), compare },
    returns: returns.pointer,
    reads: { key: () => 1, base: ({ count, size }) => count * size },
    rules: rules(true, (subject, args) => {
      const { buffer, start, count, width, comparator } = arrayOf(subject, args);
      return {
        rule: 'any equal element',
        buffer,
        start,
        end: start + count * width,
        width,
        keyWidth: comparator.width,
      };
    }),
  }),
};
