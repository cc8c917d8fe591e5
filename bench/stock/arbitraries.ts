// The arbitraries that a hand-written harness usually has.
import fc from 'fast-check';
import { MAX_LEN } from '../workload.js';

export const bytes = fc.uint8Array({ maxLength: MAX_LEN, size: 'max' });
export const count = fc.nat(MAX_LEN);
export const character = fc.oneof(fc.nat(255), fc.integer());
export const long = fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n });

/** One character for each byte, as `caseOf` takes a buffer. */
export const binary = (view: ArrayBufferView): string =>
  Buffer.from(view.buffer, view.byteOffset, view.byteLength).toString('latin1');

export const text = bytes.map(binary);
export const wideText = fc.int32Array({ maxLength: MAX_LEN / 4, size: 'max' }).map(binary);
export const terminated = text.map((contents) => `${contents}\0`);

/** Numbers as JavaScript prints them, or any bytes. */
export const numberText = fc.oneof(fc.integer().map(String), long.map(String), fc.double().map(String), text);
