import { spliced, toText } from '../../base/bytes.js';
import {
  type Arg,
  bufferIndex,
  type Case,
  isCallback,
  isPointer,
  type Pointer,
  withArg,
  withBuffer,
} from '../../case/case.js';
import { Kind, type Operand } from '../../case/frame.js';
import type { Outcome, Value, Violation } from '../../case/outcome.js';
import { contract } from '../../contract/declare.js';
import type { Family } from '../../contract/family.js';
import { returns } from '../../contract/returns.js';
import type { Spec } from '../../contract/spec.js';
import { ladder, odd, setting, type Traits } from '../../contract/traits.js';
import { type OpenRegion, param, refined } from '../../contract/type.js';
import { size } from '../../contract/types/integers.js';
import { bytes } from '../../contract/types/text.js';
import { eachCall } from '../calls.js';
import { sortCases } from './cases.js';
import { type Comparator, COMPARATORS } from './comparators.js';
import { sortGrowth } from './growth.js';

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
    all.length > start + count * width && odd(setting('bytes past the end')),
    found === null && 'no match',
    isPointer(found) && found.offset === start && 'match at the start',
    isPointer(found) && found.offset === start + (count - 1) * width && 'match at the end',
  ];
}

/** C leaves open the order of equal elements: the same keys must be in the same places, with the same elements overall. */
function ties(subject: Case): OpenRegion[] {
  return subject.calls.map((args) => {
    const { buffer, start, count, width, comparator } = arrayOf(subject, args);
    const isAsGood = (...sides: Uint8Array[]): boolean => {
      const [wanted, got] = sides.map((own) =>
        Array.from({ length: count }, (_, i) => toText(own, i * width, (i + 1) * width)),
      );
      if (!wanted.every((element, i) => got[i].startsWith(element.slice(0, comparator.width)))) return false;
      return wanted.sort().join('') === got.sort().join('');
    };
    return { buffer, start, end: start + count * width, isAsGood };
  });
}

/** A search may find any element that has the same key as the one that the oracle found. */
function isEqualElement(subject: Case, call: number, expected: Value, actual: Value): boolean {
  if (!isPointer(expected) || !isPointer(actual) || expected.name !== actual.name) return false;
  const { buffer, start, count, width, comparator } = arrayOf(subject, subject.calls[call]);
  const keyAt = ({ offset }: Pointer): string =>
    toText(subject.buffers[buffer].bytes, offset, offset + comparator.width);
  const index = (actual.offset - start) / width;
  return Number.isInteger(index) && index >= 0 && index < count && keyAt(expected) === keyAt(actual);
}

const array = refined(bytes(), {
  structured: true,
  check: (frame) => eachCall(frame, checkCall),
  steps: smallerArrays,
  farSteps: plainerArrays,
  complexity: (subject) => [COMPARATORS.indexOf(arrayOf(subject, subject.calls[0]).comparator)],
  traits,
});

const addressOf = ({ block, value }: Operand): number => block.address + value;

/** A test of addresses, for the array whose three arguments start at `args[at]`. It keeps to integers, which divide fast. */
function elementsOf(args: readonly Operand[], at: number): (address: number) => boolean {
  const start = addressOf(args[at]) | 0;
  const each = args[at + 2].value | 0;
  const end = (start + args[at + 1].value * each) | 0;
  return (address) =>
    (address | 0) === address && address >= start && address < end && (address - start) % each === 0;
}

const WORDS = {
  'no element': 'passes the comparator a pointer to no element of the array',
  'key second': 'passes the comparator the key second, where C has the key first',
  'no key': 'passes the comparator no pointer to the key, where C has the key first',
};

const NO_ELEMENT: Violation = { kind: 'callback', id: 'no element' };

const compare = param(Kind.Callback, { c: 'int (*)(const void *, const void *)' });
const callbacks = COMPARATORS.map((comparator) => comparator.compare);

/** C11 7.22.5: a comparator gets elements of the array, and in `bsearch` the key first. */
const twoElements: Spec['passed'] = (args) => {
  const isElement = elementsOf(args, 0);
  return (a, b) => (isElement(a) && isElement(b) ? undefined : NO_ELEMENT);
};

const keyAndElement: Spec['passed'] = (args) => {
  const [key, isElement] = [addressOf(args[0]), elementsOf(args, 1)];
  return (a, b) => {
    if (a === key) return isElement(b) ? undefined : NO_ELEMENT;
    return { kind: 'callback', id: b === key ? 'key second' : 'no key' };
  };
};

export const sorting: Family = {
  contracts: {
    qsort: contract({
      params: { base: refined(array, { open: ties }), count: size(), size: size(), compare },
      returns: returns.void,
      callbacks,
      passed: twoElements,
      words: WORDS,
      growth: sortGrowth(false),
      reads: { base: ({ count, size }) => count * size },
      writes: { base: ({ count, size }) => count * size },
      cases: sortCases(false),
    }),
    bsearch: contract({
      params: {
        key: bytes(),
        base: array,
        count: size(),
        size: size(),
        compare,
      },
      returns: returns.pointer,
      mayReturn: isEqualElement,
      callbacks,
      passed: keyAndElement,
      words: WORDS,
      growth: sortGrowth(true),
      reads: { key: () => 1, base: ({ count, size }) => count * size },
      cases: sortCases(true),
    }),
  },
};
