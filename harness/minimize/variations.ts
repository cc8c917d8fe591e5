// Cases near a given one that need not be simpler. The simplest failing case is often a special one, such as an empty
// string, and these show whether the failure depends on that.
import { type Case, totalBytes, UNTOUCHED, withArg, withoutUnused } from '../case/case.js';
import type { Contract } from '../contract/contract.js';
import { bytesOfUnits, changeIntegers, replaceBytes, togetherAndAlone } from '../generate/edits.js';
import { renameInOrder, shiftToLetters } from './contents.js';
import { inputBuffers } from './order.js';
import { ownPasses } from './passes.js';

const ADDED_UNITS = [0x61, 0x62, 0x79, 0];

function* withCountsMoved(contract: Contract, subject: Case, step: bigint): Generator<Case> {
  for (const moved of togetherAndAlone(
    contract.params.filter(({ isCount }) => isCount).map(({ position }) => position),
  ))
    yield changeIntegers(contract, subject, (value, position) =>
      moved.includes(position) ? value + step : value,
    );
}

/** One more unit in the inputs: at the start, before a terminator, or at the very end. */
function* withUnitAdded(contract: Contract, subject: Case): Generator<Case> {
  for (const group of togetherAndAlone(inputBuffers(contract, subject))) {
    for (const fromEnd of [Infinity, contract.unit, 0]) {
      for (const unit of ADDED_UNITS) {
        const longer = group.reduce((result, buffer) => {
          const at = Math.max(0, result.buffers[buffer].bytes.length - fromEnd);
          return replaceBytes(result, buffer, at, at, bytesOfUnits(contract, [unit]));
        }, subject);
        yield longer;
        yield* withCountsMoved(contract, longer, 1n);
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
  for (const step of [1n, 2n, -1n]) yield* withCountsMoved(contract, subject, step);
  const general = contract.structured ? [] : [withUnitAdded, renameInOrder, shiftToLetters];
  const own =
    totalBytes(subject) > 8192 ? [] : [...ownPasses(contract, 'steps'), ...ownPasses(contract, 'farSteps')];
  for (const pass of [...general, ...own]) yield* pass(contract, subject);
}
