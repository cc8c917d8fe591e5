/**
 * Everything must match the oracle, except for what this file lists:
 *
 * - the magnitude of an ordering, and the value of a truth (`sameResult`);
 * - the bits of a NaN that is returned (`sameValue`), and how `(size_t)-1` is written as a number (`sameResult`);
 * - the regions that a parameter's type leaves open (`closeRegion`): bytes that C calls indeterminate, the bits of a
 *   stored NaN, all but three bits of a stored quotient, and the order of equal elements;
 * - the results that a contract's `mayReturn` allows, such as which of several equal elements a search finds;
 * - the capacity that `getline` reports, which its contract marks indeterminate and the executor checks is enough;
 * - blocks that the port allocated for itself, which are in no outcome.
 */
import { firstDifference } from '../base/bytes.js';
import { isAllocated, isPointer } from '../case/case.js';
import { SIZE_MAX } from '../case/limits.js';
import { isState, type Value } from '../case/outcome.js';
import type { Returns } from '../contract/returns.js';
import type { OpenRegion } from '../contract/type.js';

export function sameValue(expected: Value, actual: Value): boolean {
  if (isPointer(expected))
    return isPointer(actual) && expected.name === actual.name && expected.offset === actual.offset;
  if (isAllocated(expected))
    return isAllocated(actual) && firstDifference(expected.allocated, actual.allocated) < 0;
  if (isState(expected))
    return (
      isState(actual) && Object.keys(expected.state).every((key) => expected.state[key] === actual.state[key])
    );
  return Object.is(expected, actual);
}

export function sameResult({ promise }: Returns, expected: Value, actual: Value): boolean {
  if (promise === 'value' || typeof expected !== 'bigint' || typeof actual !== 'bigint')
    return sameValue(expected, actual);
  if (promise === 'wrapped')
    return expected === actual || (expected < 0n && (actual === SIZE_MAX || actual === expected + 2n ** 32n));
  return promise === 'sign'
    ? Math.sign(Number(expected)) === Math.sign(Number(actual))
    : (expected === 0n) === (actual === 0n);
}

/** Returns `actual`, with the expected bytes in the region if what it has there is as good. */
export function closeRegion(region: OpenRegion, expected: Uint8Array, actual: Uint8Array): Uint8Array {
  const wanted = expected.subarray(region.start, region.end);
  const got = actual.subarray(region.start, region.end);
  if (region.isAsGood?.(wanted, got) === false) return actual;
  const closed = actual.slice();
  closed.set(wanted, region.start);
  return closed;
}
