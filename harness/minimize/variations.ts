// Cases near a given one that need not be simpler. The simplest case is often a corner, such as an empty string,
// and these show whether its failure needs the corner.
import { spliced } from '../base/bytes.js';
import { type Case, totalBytes, UNTOUCHED, withArg, withBuffer, withoutUnused } from '../case/case.js';
import type { Contract } from '../contract/contract.js';
import { Role } from '../contract/type.js';
import { renameInOrder, shiftToLetters } from './contents.js';
import { inputBuffers } from './order.js';
import { ownPasses } from './passes.js';

const LETTERS = [0x61, 0x62, 0x79];

/** Each count alone, and all together, moved by a little. */
function* withCounts({ params }: Contract, subject: Case, amounts: readonly bigint[]): Generator<Case> {
  const counts = params.filter(({ role }) => role === Role.Count).map(({ position }) => position);
  for (const amount of amounts) {
    for (const moved of counts.length > 1 ? [counts, ...counts.map((one) => [one])] : [counts]) {
      const move = (args: Case['calls'][number]): Case['calls'][number] =>
        args.map((arg, i) => (moved.includes(i) && typeof arg === 'bigint' ? arg + amount : arg));
      yield { ...subject, calls: subject.calls.map(move) };
    }
  }
}

/** One more letter in each input, and in all together: at the start, before a terminator, or at the very end. */
function* withLetters(contract: Contract, subject: Case): Generator<Case> {
  const { unit } = contract;
  const inputs = inputBuffers(contract, subject);
  const places = [
    () => 0,
    (bytes: Uint8Array) => Math.max(0, bytes.length - unit),
    (bytes: Uint8Array) => bytes.length,
  ];
  for (const group of inputs.length > 1 ? [inputs, ...inputs.map((one) => [one])] : [inputs]) {
    for (const placeIn of places) {
      for (const letter of [...LETTERS, 0]) {
        const added = Array.from({ length: unit }, (_, i) => (i === 0 ? letter : 0));
        const longer = group.reduce((result, index) => {
          const { bytes } = result.buffers[index];
          return withBuffer(result, index, { bytes: spliced(bytes, placeIn(bytes), placeIn(bytes), added) });
        }, subject);
        yield longer;
        yield* withCounts(contract, longer, [1n]);
      }
    }
  }
}

/** The case with a destination that shows the whole result, in a function whose size cuts it short. */
export function* withRoom({ sizeAt }: Contract, subject: Case, needed: number): Generator<Case> {
  if (sizeAt < 0 || subject.calls.length > 1) return;
  const dst = { name: 'dst', bytes: new Uint8Array(needed).fill(UNTOUCHED), align: 0, atEnd: false };
  const sized = withArg(subject, 0, sizeAt, BigInt(needed));
  yield subject.calls[0][0] === null
    ? {
        ...withArg(sized, 0, 0, { name: 'dst', offset: 0 }),
        buffers: [dst, ...withoutUnused(subject).buffers],
      }
    : sized;
}

export function* variationsOf(contract: Contract, subject: Case): Generator<Case> {
  yield* withCounts(contract, subject, [1n, 2n, -1n]);
  for (const pass of contract.structured ? [] : [withLetters, renameInOrder, shiftToLetters])
    yield* pass(contract, subject);
  for (const pass of totalBytes(subject) <= 8192
    ? [...ownPasses(contract, 'steps'), ...ownPasses(contract, 'farSteps')]
    : [])
    yield* pass(contract, subject);
}
