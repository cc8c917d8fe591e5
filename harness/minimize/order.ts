import { firstDifference } from '../base/bytes.js';
import { unitRank } from '../case/byte-classes.js';
import { bufferIndex, type Case, functionOf, isPointer, totalBytes, withCalls } from '../case/case.js';
import { namesIn } from '../case/conditions.js';
import { ERANGE } from '../case/errno.js';
import type { Contract } from '../contract/contract.js';
import { type Rank, rankOf } from '../contract/type.js';

/** A buffer as the function's units. Bytes left over after the last whole unit are not among them. */
export function unitsOf(bytes: Uint8Array, unit: number): Uint8Array | Int32Array {
  return unit === 1 ? bytes : new Int32Array(new Uint8Array(bytes).buffer, 0, bytes.length >> 2);
}

/** The buffers that hold plain text or data: not destinations, and not what only the contract's own passes understand. */
export function inputBuffers(contract: Contract, subject: Case): number[] {
  let destinations = 0;
  let others = 0;
  for (const [call, args] of subject.calls.entries()) {
    const callee = contract.callee(subject, call);
    for (let position = 0; position < args.length; position++) {
      const index = bufferIndex(subject, args[position]);
      if (index < 0) continue;
      const param = callee.params.at(position);
      const isDestination = param
        ? param.isOutput || param.standsAlone
        : callee.isWritten(subject, position, call);
      if (isDestination) destinations |= 1 << index;
      else others |= 1 << index;
    }
  }
  return subject.buffers
    .map((_, index) => index)
    .filter((index) => (destinations & ~others & (1 << index)) === 0);
}

/** Whether two arguments of the first call point into one buffer. */
export function sharesBuffer(subject: Case): boolean {
  const indexes = subject.calls[0].map((arg) => bufferIndex(subject, arg));
  return indexes.some((index, position) => index >= 0 && indexes.indexOf(index) < position);
}

/** Without the calls of other functions. */
const ownCalls = (subject: Case): Case =>
  subject.functions ? withCalls(subject, (call) => functionOf(subject, call) === subject.function) : subject;

function weigh(contract: Contract, subject: Case): Rank[] {
  const { calls, buffers, slots, conditions, functions } = subject;
  const weights: Rank[] = [
    namesIn(conditions).length,
    conditions?.oom ?? 0,
    Number(conditions?.errno !== ERANGE),
    calls.length,
    functions ? new Set(functions).size : 0,
    Number(subject.zone !== undefined),
  ];
  for (const param of contract.paramsFor.shrinking)
    if (param.complexity) weights.push(...param.complexity(ownCalls(subject)));
  let placement = 0;
  let offsets = 0;
  for (const { align, atEnd } of buffers) placement += atEnd ? 4096 : align && 64 + align;
  for (const args of calls) for (const arg of args) if (isPointer(arg)) offsets += arg.offset;
  const parts = buffers.length + slots.length + slots.filter(({ value }) => value).length;
  weights.push(Number(sharesBuffer(subject)), totalBytes(subject), parts, placement, offsets);
  calls.forEach((args, call) => {
    const params = contract.callee(subject, call).paramsFor.shrinking;
    args.forEach((arg, position) => weights.push(rankOf(params[position], arg)));
  });
  for (const { bytes } of buffers) weights.push(bytes.length);
  return weights;
}

/**
 * The order of simplicity: fewer conditions, fewer calls, a simpler grammar, separate buffers, fewer bytes, plainer placement, smaller numbers, and
 * last plainer bytes. Minimization takes only steps that go down in it, so it ends.
 */
export function simplerThan(contract: Contract, current: Case): (candidate: Case) => boolean {
  const theirs = weigh(contract, current);
  return (candidate) => {
    const ours = weigh(contract, candidate);
    const differing = ours.findIndex((weight, i) => weight < theirs[i] || weight > theirs[i]);
    if (differing >= 0) return ours[differing] < theirs[differing];
    for (const [index, { bytes }] of candidate.buffers.entries()) {
      const theirBytes = current.buffers[index].bytes;
      const at = Math.floor(firstDifference(bytes, theirBytes) / contract.unit);
      if (at >= 0)
        return unitRank(unitsOf(bytes, contract.unit)[at]) < unitRank(unitsOf(theirBytes, contract.unit)[at]);
    }
    return false;
  };
}

/** Each try of such a case takes milliseconds, so it is shrunk coarsely, and explained by its lengths alone. */
export const VERY_LONG_BYTES = 100_000;

export const isVeryLong = ({ buffers }: Case, unit: number): boolean =>
  buffers.some(({ bytes }) => bytes.length > VERY_LONG_BYTES * unit);
