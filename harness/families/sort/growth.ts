// A few keys stand for an array of any length, whose keys rise and fall in straight lines between them.
import { bufferIndex, type Case, withArg, withBuffer } from '../../case/case.js';
import { Kind } from '../../case/frame.js';
import type { Draw } from '../../contract/ingredients/draw.js';
import type { Growth } from '../../contract/spec.js';
import { addBytes, addCall, sizeArg } from '../calls.js';
import { COMPARATORS } from './comparators.js';

const BY_INT = COMPARATORS.findIndex(({ name }) => name === 'by_int');
/** So that the keys between two differ. */
const SCALE = 4096;

function write({ frame, rng }: Draw, searching: boolean): void {
  const keys = Array.from({ length: rng.between(2, 3) }, () => rng.pick('abc'));
  const units = (letters: readonly string[]): string => letters.map((letter) => `${letter}\0\0\0`).join('');
  frame.clear();
  const key = searching ? [addBytes(frame, 'key', units([rng.pick('abcd')]))] : [];
  const base = addBytes(frame, 'base', units(searching ? keys.sort() : keys));
  addCall(frame, ...key, base, sizeArg(keys.length), sizeArg(4), { kind: Kind.Callback, value: BY_INT });
}

function atSize(subject: Case, size: number): Case {
  const [args] = subject.calls;
  const at = args.length - 4;
  const [count, width] = [Number(args[at + 1]), Number(args[at + 2])];
  if (count < 2) return subject;
  const [key, base] = [args[0], args[at]].map((arg) => bufferIndex(subject, arg));
  const keyAt = (index: number): number =>
    subject.buffers[base].bytes[Math.min(index, count - 1) * width] ?? 0;
  const keys = Int32Array.from({ length: size }, (_, i) => {
    const place = (i * (count - 1)) / (size - 1);
    return (
      SCALE *
      (keyAt(Math.floor(place)) + (place % 1) * (keyAt(Math.floor(place) + 1) - keyAt(Math.floor(place))))
    );
  });
  const put = (into: Case, buffer: number, values: Int32Array): Case =>
    withBuffer(into, buffer, { bytes: new Uint8Array(values.buffer), align: 0 });
  const grown = put(put(subject, key, Int32Array.of(SCALE * subject.buffers[key].bytes[0])), base, keys);
  return [BigInt(size), 4n, { callback: 'by_int' }].reduce(
    (result: Case, arg, i) => withArg(result, 0, at + 1 + i, arg),
    grown,
  );
}

export const sortGrowth = (searching: boolean): Growth => ({
  bound: searching ? 'logarithmic' : 'n log n',
  write: (draw) => write(draw, searching),
  atSize,
  describe: () => ['base has n keys, in straight lines through those of the call'],
});
