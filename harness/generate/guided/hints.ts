// Puts a value that the port compares with into a case, where the compared value seems to have come from.
import { toBytes } from '../../base/bytes.js';
import { bufferIndex, type Case } from '../../case/case.js';
import { drawPosition } from '../../contract/ingredients/lengths.js';
import { type ArgumentAt, type Editing, overwrite, resize, setNumber } from '../edits.js';
import type { Hint, Token } from './feedback.js';

/** What may be changed in one kept case. */
export interface Guiding extends Editing {
  readonly numbers: readonly (ArgumentAt & { readonly value: number })[];
  readonly maxLen: number;
}

type Bytes = ArrayLike<number>;

/** The low bytes of an integer, in either order. */
function bytesOfInteger(value: number | bigint, width: number, bigEndian: boolean): number[] {
  const bytes = new Array<number>(width);
  for (let i = 0, scale = 1; i < width; i++, scale *= 256)
    bytes[bigEndian ? width - 1 - i : i] =
      typeof value === 'bigint' ? Number((value >> BigInt(8 * i)) & 0xffn) : Math.floor(value / scale) & 0xff;
  return bytes;
}

function widthOf(value: number | bigint): number {
  const size = Math.abs(Number(value));
  return size < 2 ** 8 ? 1 : size < 2 ** 16 ? 2 : size < 2 ** 24 ? 3 : size < 2 ** 32 ? 4 : 8;
}

function bytesOfText({ contract }: Guiding, text: string): Bytes {
  return toBytes(contract.unit === 1 ? text : text.replace(/[^]/g, '$&\0\0\0'));
}

/** Moves the count that says how much of the buffer is read, if there is one. */
function moveBound(subject: Case, { contract }: Guiding, buffer: number, units: number): Case {
  const [args] = subject.calls;
  for (const { position, boundAt } of contract.inputs)
    if (boundAt >= 0 && bufferIndex(subject, args[position]) === buffer)
      return setNumber(
        contract,
        subject,
        { call: 0, position: boundAt },
        Math.max(0, Number(args[boundAt]) + units),
      );
  return subject;
}

/** Puts `wanted` where `seen` stands. Failing that, and now and then regardless, puts it anywhere. */
function substitute(subject: Case, guiding: Guiding, seen: Bytes, wanted: Bytes): Case {
  const { contract, rng, inputs } = guiding;
  const { unit } = contract;
  if (inputs.length === 0) return subject;
  let matches = 0;
  let buffer = rng.pick(inputs);
  let at = 0;
  for (const input of seen.length === 0 || rng.oneIn(6) ? [] : inputs) {
    const { bytes } = subject.buffers[input];
    for (let start = 0; start + seen.length <= Math.min(bytes.length, 4096); start += unit) {
      let same = 0;
      while (same < seen.length && bytes[start + same] === seen[same]) same++;
      if (same === seen.length && rng.oneIn(++matches)) [buffer, at] = [input, start];
    }
  }
  if (matches > 0) return overwrite(subject, guiding, { buffer, start: at, end: at + seen.length }, wanted);
  // It takes the place of the whole text, or goes at its start, at its end or inside it.
  const roll = rng.below(5);
  const { bytes } = subject.buffers[buffer];
  const length = bytes.length - (bytes[bytes.length - unit] === 0 ? unit : 0);
  const units = Math.floor(length / unit);
  at = roll < 2 ? 0 : unit * (roll === 2 ? units : rng.below(units + 1));
  const replaced = roll === 0 ? length : rng.oneIn(2) ? Math.min(wanted.length, length - at) : 0;
  const changed = overwrite(subject, guiding, { buffer, start: at, end: at + replaced }, wanted);
  return moveBound(changed, guiding, buffer, (changed.buffers[buffer].bytes.length - bytes.length) / unit);
}

/** For a value that the port added to, or mixed with a mask, before it compared it. */
function undoArithmetic(subject: Case, guiding: Guiding, seen: bigint, wanted: bigint): Case {
  const { contract, rng, inputs, numbers } = guiding;
  const undo = (value: bigint): bigint => (rng.oneIn(2) ? value + wanted - seen : value ^ wanted ^ seen);
  if (numbers.length > 0 && rng.oneIn(2)) {
    const at = rng.pick(numbers);
    const isInteger = typeof subject.calls[at.call][at.position] === 'bigint';
    return isInteger ? setNumber(contract, subject, at, undo(BigInt(at.value))) : subject;
  }
  const buffer = rng.pick(inputs);
  const { bytes } = subject.buffers[buffer];
  const width = widthOf(wanted) > 2 ? 4 : 1;
  if (bytes.length < width) return subject;
  const at = drawPosition(rng, bytes.length - width + 1);
  const bigEndian = !rng.oneIn(2);
  let word = 0;
  for (let i = 0; i < width; i++) word = 256 * word + bytes[at + (bigEndian ? i : width - 1 - i)];
  const undone = bytesOfInteger(undo(BigInt(word)), width, bigEndian);
  return overwrite(subject, guiding, { buffer, start: at, end: at + width }, undone);
}

/** Makes an input longer or shorter before its last unit. Half of the time, the other inputs change with it. */
function grow(subject: Case, guiding: Guiding, chosen: number, units: number): Case {
  const { contract, rng, inputs, maxLen, room } = guiding;
  if (Math.abs(units) > maxLen) return subject;
  const step = Math.sign(units) * Math.ceil(Math.abs(units));
  for (const buffer of rng.oneIn(2) ? [chosen] : new Set(inputs)) {
    const { length } = subject.buffers[buffer].bytes;
    const end = Math.max(0, length / contract.unit - 1);
    if (step < 0 || length + step * contract.unit <= room)
      subject = resize(contract, subject, buffer, end, Math.max(0, end + step));
  }
  return moveBound(subject, guiding, chosen, units);
}

/** Puts the token into any argument or input. */
export function withToken(subject: Case, guiding: Guiding, token: Token): Case {
  const { contract, rng, inputs, numbers } = guiding;
  if (typeof token === 'string') return substitute(subject, guiding, [], bytesOfText(guiding, token));
  if (numbers.length > 0 && (inputs.length === 0 || rng.oneIn(2)))
    return setNumber(contract, subject, rng.pick(numbers), token);
  const bytes =
    contract.structured || !Number.isInteger(Number(token))
      ? toBytes(String(token))
      : bytesOfInteger(token, Math.max(contract.unit, widthOf(token)), rng.oneIn(2));
  return substitute(subject, guiding, [], bytes);
}

/** Tries one of the ways in which the value that the port saw may have come from the case. */
export function withHint(subject: Case, guiding: Guiding, { seen, wanted }: Hint): Case {
  const { contract, rng, inputs, numbers } = guiding;
  if (typeof wanted === 'string') {
    const old = typeof seen === 'string' ? bytesOfText(guiding, seen) : [];
    return substitute(subject, guiding, old, bytesOfText(guiding, wanted));
  }
  // An inequality flips one past the value that it compares with.
  const nudge = rng.oneIn(3) ? rng.pick([-1, 1]) : 0;
  const goal = typeof wanted === 'bigint' ? wanted + BigInt(nudge) : wanted + nudge;
  const from = typeof seen === 'string' ? undefined : seen;

  // A number may be an argument, the length of a text, the result of arithmetic, digits, or bytes.
  const argument = numbers.find(({ value }) => value === Number(from));
  if (argument && !rng.oneIn(3)) return setNumber(contract, subject, argument, goal);
  if (inputs.length === 0 || !Number.isInteger(Number(goal))) return withToken(subject, guiding, goal);
  const roll = rng.below(12);
  const sized = inputs.find(
    (i) => Math.abs(subject.buffers[i].bytes.length / contract.unit - Number(from)) <= 1,
  );
  if (from !== undefined && (roll === 0 || (sized !== undefined && roll < 5)))
    return grow(subject, guiding, sized ?? rng.pick(inputs), Number(goal) - Number(from));
  if (roll === 1 && from !== undefined && Number.isInteger(Number(from)))
    return undoArithmetic(subject, guiding, BigInt(from), BigInt(goal));
  if (roll === 2 || (roll < 8 && contract.structured))
    return substitute(subject, guiding, toBytes(String(from)), toBytes(String(goal)));
  const least = rng.oneIn(2) && from !== undefined ? widthOf(from) : 1;
  const width = Math.max(contract.unit, widthOf(goal), least, rng.oneIn(8) ? 4 : 1);
  const bigEndian = contract.unit === 1 && rng.oneIn(2);
  const old = from === undefined ? [] : bytesOfInteger(from, width, bigEndian);
  return substitute(subject, guiding, old, bytesOfInteger(goal, width, bigEndian));
}
