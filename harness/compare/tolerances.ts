/**
 * Everything must match the oracle, except for what this file lists:
 *
 * - the magnitude of an ordering, and the value of a truth (`sameResult`);
 * - the bits of a NaN, returned (`sameValue`) or stored (`closeRegion`);
 * - how `(size_t)-1` is written as a number (`sameResult`), and all but three bits of a stored quotient (`closeRegion`);
 * - bytes that C calls indeterminate, and the order of equal elements (`closeRegion`);
 * - which of several equal elements a search finds (`isEqualElement`);
 * - the capacity that `getline` reports, which its contract marks indeterminate and the executor checks is enough;
 * - blocks that the port allocated for itself, which are in no outcome.
 */
import { firstDifference, toText } from '../base/bytes.js';
import { isAllocated, isPointer } from '../case/case.js';
import { SIZE_MAX } from '../case/limits.js';
import { isStreamState, type Value } from '../case/outcome.js';
import type { Returns } from '../contract/returns.js';
import type { OpenRegion } from '../contract/type.js';

export function sameValue(expected: Value, actual: Value): boolean {
  if (isPointer(expected))
    return isPointer(actual) && expected.name === actual.name && expected.offset === actual.offset;
  if (isAllocated(expected))
    return isAllocated(actual) && firstDifference(expected.allocated, actual.allocated) < 0;
  if (isStreamState(expected))
    return isStreamState(actual) && expected.position === actual.position && expected.eof === actual.eof;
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

function holdsNan(bytes: Uint8Array): boolean {
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  return Number.isNaN(bytes.length === 4 ? view.getFloat32(0, true) : view.getFloat64(0, true));
}

/** The same last three bits of the magnitude, and no other sign. */
function sameLowBits(...sides: Uint8Array[]): boolean {
  const [a, b] = sides.map((bytes) => new DataView(bytes.buffer, bytes.byteOffset).getInt32(0, true));
  return a * b >= 0 && Math.abs(a) % 8 === Math.abs(b) % 8;
}

/** The same keys in the same places, and the same elements overall. */
function sameButForTies(expected: Uint8Array, actual: Uint8Array, width: number, keyWidth: number): boolean {
  const [wanted, got] = [expected, actual].map((bytes) => {
    const text = toText(bytes);
    return Array.from({ length: text.length / width }, (_, i) => text.slice(i * width, (i + 1) * width));
  });
  if (!wanted.every((element, i) => got[i].startsWith(element.slice(0, keyWidth)))) return false;
  return wanted.sort().join('') === got.sort().join('');
}

/** Returns `actual`, with the expected bytes in the region if what it has there is as good. */
export function closeRegion(region: OpenRegion, expected: Uint8Array, actual: Uint8Array): Uint8Array {
  const wanted = expected.subarray(region.start, region.end);
  const got = actual.subarray(region.start, region.end);
  if (region.rule === 'any equal element') return actual;
  if (region.rule === 'nan' && !(holdsNan(wanted) && holdsNan(got))) return actual;
  if (region.rule === 'quotient' && !sameLowBits(wanted, got)) return actual;
  if (region.rule === 'equal elements' && !sameButForTies(wanted, got, region.width, region.keyWidth))
    return actual;
  const closed = actual.slice();
  closed.set(wanted, region.start);
  return closed;
}

/** Whether the port found another element of the region, with the same key as the one that the oracle found. */
export function isEqualElement(
  region: OpenRegion,
  bytes: Uint8Array,
  expected: Value,
  actual: Value,
): boolean {
  if (
    region.rule !== 'any equal element' ||
    !isPointer(expected) ||
    !isPointer(actual) ||
    expected.name !== actual.name
  )
    return false;
  const { start, end, width, keyWidth } = region;
  const keyAt = (offset: number): Uint8Array => bytes.subarray(offset, offset + keyWidth);
  return (
    actual.offset >= start &&
    actual.offset < end &&
    (actual.offset - start) % width === 0 &&
    firstDifference(keyAt(expected.offset), keyAt(actual.offset)) < 0
  );
}
