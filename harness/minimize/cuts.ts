// The shrink passes that remove bytes from buffers.
import { firstDifference } from '../base/bytes.js';
import { bufferIndex, type Case, isPointer, totalBytes } from '../case/case.js';
import type { Contract } from '../contract/contract.js';
import { chunkSizes, gradual } from '../contract/ingredients/steps.js';
import { changeIntegers, removeBytes, togetherAndAlone } from '../generate/edits.js';
import { inputBuffers, VERY_LONG_BYTES } from './order.js';

/** Where bytes are removed from one buffer. */
interface Cut {
  readonly buffer: number;
  readonly start: number;
}

/** Moves each count towards 0 by as many units as `lost` says. */
function shortenCounts(
  contract: Contract,
  subject: Case,
  lost: (position: number, count: number) => number,
): Case {
  return changeIntegers(contract, subject, (value, position, param) => {
    // A limit far past every buffer stands for "no limit", and does not follow them.
    if (!param?.isAmount || (param.huge && value > 2 * totalBytes(subject) + 64)) return value;
    return value - BigInt(Math.sign(Number(value)) * lost(position, Math.abs(Number(value))));
  });
}

/**
 * The case after the cuts: first with the counts that bound those buffers shortened, then with every count, then with
 * none.
 */
function* variants(contract: Contract, subject: Case, cuts: readonly Cut[], amount: number): Generator<Case> {
  const { unit } = contract;
  const shorter = cuts.reduce(
    (result, { buffer, start }) => removeBytes(result, buffer, start, amount),
    subject,
  );
  const bounded = shortenCounts(contract, shorter, (position, count) => {
    for (const input of contract.inputs) {
      const pointer = subject.calls[0][input.position];
      const cut = cuts.find(({ buffer }) => buffer === bufferIndex(subject, pointer));
      if (input.boundAt !== position || !cut || !isPointer(pointer)) continue;
      const from = (cut.start - pointer.offset) / unit;
      return Math.max(0, Math.min(count, from + amount / unit) - Math.max(0, from));
    }
    return 0;
  });
  yield bounded;
  if (contract.params.some(({ isAmount }) => isAmount)) {
    yield shortenCounts(contract, shorter, (_, count) => Math.min(count, amount / unit));
    yield shorter;
  }
  // What is left keeps its addresses, for a fault that depends on where the bytes lie.
  if (cuts.some(({ start }) => start > 0) || amount % 64 === 0) return;
  const inputs = inputBuffers(contract, subject);
  for (const withDestinations of [true, false]) {
    const moves = (index: number): boolean =>
      cuts.some(({ buffer }) => buffer === index) || (withDestinations && !inputs.includes(index));
    yield {
      ...bounded,
      buffers: bounded.buffers.map((buffer, i) =>
        moves(i) ? { ...buffer, align: (buffer.align + amount) % 64 } : buffer,
      ),
    };
  }
}

/** Where to try cutting `amount` units out of `length`. The ends come first. */
function starts(length: number, amount: number): number[] {
  const last = length - amount;
  const step = length > 1024 ? Math.max(amount, length >> 1) : length <= 32 ? 1 : amount;
  const all = [last, last - 1, 0];
  for (let start = step; start < last - 1; start += step) all.push(start);
  return [...new Set(all)].filter((start) => start >= 0);
}

/** Where the second operand lies best over the first: the match, or the near miss, that a search is about. */
function bestOverlay(first: Uint8Array, second: Uint8Array, unit: number): number {
  const piece = Buffer.from(second.subarray(0, Math.max(unit, second.length - unit)));
  const whole = Buffer.from(first.buffer, first.byteOffset, first.length);
  const half = unit * Math.floor(piece.length / unit / 2);
  const found = [
    whole.indexOf(piece),
    whole.indexOf(piece.subarray(half)) - half,
    whole.indexOf(piece.subarray(0, half)),
  ];
  return found.find((at) => at >= 0 && at % unit === 0) ?? 0;
}

/** Whether all the units are the same, but for the last, which may be a terminator. */
function isUniform(bytes: Uint8Array, unit: number): boolean {
  return firstDifference(bytes.subarray(0, -2 * unit), bytes.subarray(unit, -unit)) < 0;
}

/** Removes the same amount from each buffer of the group, in ever smaller amounts. */
function* cutsOf(contract: Contract, subject: Case, group: readonly number[]): Generator<Case> {
  const { unit } = contract;
  const lengthOf = (buffer: number): number => subject.buffers[buffer].bytes.length;
  const [shortest, ...others] = [...group].sort((a, b) => lengthOf(a) - lengthOf(b));
  const length = Math.floor(lengthOf(shortest) / unit);
  const shifts = new Set([0]);
  for (const other of others) {
    shifts.add(bestOverlay(subject.buffers[other].bytes, subject.buffers[shortest].bytes, unit));
    shifts.add(unit * Math.floor((lengthOf(other) - lengthOf(shortest)) / unit));
  }
  // In a run of one unit, a cut is the same wherever it is made.
  const uniform = length > 32 && group.every((buffer) => isUniform(subject.buffers[buffer].bytes, unit));
  const isVeryLong = length > VERY_LONG_BYTES;
  const sizes = chunkSizes(gradual(length));
  // Limits tend to lie at a round length, or at that and a terminator.
  const amounts = isVeryLong
    ? [...sizes.filter((size) => size >= 1024), ...[0, 1, 2].map((kept) => (length % 1024) - kept)]
    : sizes;
  for (const amount of amounts.filter((size) => size > 0)) {
    for (const start of isVeryLong
      ? [length - amount - 1, ...(uniform ? [] : [0])]
      : uniform
        ? new Set([Math.max(0, length - amount - 1), length - amount, 0])
        : starts(length, amount)) {
      for (const shift of shifts) {
        const cuts = group.map((buffer) => ({
          buffer,
          start: start * unit + (buffer === shortest ? 0 : shift),
        }));
        const all = variants(contract, subject, cuts, amount * unit);
        yield* isVeryLong ? [all.next().value as Case] : all;
      }
    }
  }
}

/** Cuts the same stretch from related operands, since a cut in one alone would make them differ. */
export function* cutTogether(contract: Contract, subject: Case): Generator<Case> {
  const inputs = inputBuffers(contract, subject);
  if (inputs.length > 1) yield* cutsOf(contract, subject, inputs.slice(0, 2));
}

export function* cutEach(contract: Contract, subject: Case): Generator<Case> {
  const own = contract.params
    .filter(({ standsAlone }) => standsAlone)
    .map(({ position }) => bufferIndex(subject, subject.calls[0][position]));
  for (const buffer of subject.buffers.keys())
    if (!own.includes(buffer)) yield* cutsOf(contract, subject, [buffer]);
}

/** Goes straight to each short length, for a fault that shows at some lengths and not at those between. */
export function* cutToShort(contract: Contract, subject: Case): Generator<Case> {
  const inputs = inputBuffers(contract, subject);
  for (const group of inputs.length > 0 ? togetherAndAlone(inputs) : []) {
    const length = Math.floor(
      Math.min(...group.map((buffer) => subject.buffers[buffer].bytes.length)) / contract.unit,
    );
    for (let kept = 0; kept < Math.min(length, length > 1024 ? 18 : 70); kept++) {
      for (const start of new Set([kept * contract.unit, 0])) {
        const cuts = group.map((buffer) => ({ buffer, start }));
        yield* variants(contract, subject, cuts, (length - kept) * contract.unit);
      }
    }
  }
}

/** Cuts two single units at once, for a short pattern that passes after any one cut. */
export function* cutPairs(contract: Contract, subject: Case): Generator<Case> {
  const { unit } = contract;
  const places = inputBuffers(contract, subject).flatMap((buffer) =>
    Array.from({ length: Math.min(64, subject.buffers[buffer].bytes.length / unit) }, (_, i) => ({
      buffer,
      start: i * unit,
    })),
  );
  if (places.length > 32) return;
  for (const [i, later] of places.entries()) {
    const [once] = variants(contract, subject, [later], unit);
    for (const earlier of places.slice(0, i))
      yield variants(contract, once, [earlier], unit).next().value as Case;
  }
}
