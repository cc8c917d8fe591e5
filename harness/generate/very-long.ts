// A few cases have an operand far longer than the others, at fixed places among a function's cases.
import { BlockKind, type Frame, Kind } from '../case/frame.js';
import { LARGEST_MAX_LEN, ORDINARY_MAX_LEN } from '../case/limits.js';
import type { Contract } from '../contract/contract.js';
import { Draw } from '../contract/ingredients/draw.js';
import { tryRandomCase } from './random-case.js';
import type { Unit } from './units.js';

/** Just more than V8 can spread into the arguments of a call. */
const LEAST = 2 ** 17 + 2 ** 12;
/** The most bytes in all, so that the case fits a memory of 16 MiB. */
const MAX_BYTES = 2_070_000;
const ATTEMPTS = 24;
/** Their position in a unit: past the first cases, after each of which all of memory is swept. */
export const FIRST_VERY_LONG = 32;

/** The lengths of a unit's very long cases, which follow each other. The early units have the shorter, cheaper ones. */
export function veryLongIn({ kind, number, start }: Unit, contract: Contract, maxLen: number): number[] {
  if (kind !== 'random' || maxLen <= ORDINARY_MAX_LEN) return [];
  const early = start >= 2048 && start < 2 ** 16;
  const lengths = early || (number % 8 === 4 && start > 2048) ? [LEAST] : [];
  if (lengths.length > 0 && start >= 8192) lengths.push(2 ** 18 + 64);
  if (number % 64 === 10) lengths.push(LARGEST_MAX_LEN);
  // A correct parser or sort may well be quadratic, so it gets only the least length.
  return lengths.map((length) => Math.min(maxLen, contract.structured ? LEAST : length));
}

/** The most bytes that a call touches at a pointer, or that a slot leads to. */
function longestIn({ calls, callCount }: Frame): number {
  const args = calls.slice(0, callCount).flatMap((call) => call.given);
  return Math.max(
    0,
    ...args.map(({ kind, block, extent, unit }) =>
      kind === Kind.Pointer ? extent * unit : kind >= Kind.Slot ? (block.target?.length ?? 0) : 0,
    ),
  );
}

/** False when the function has no operand that can be so long. The frame then holds no case. */
export function writeVeryLong(contract: Contract, { frame, rng, offers }: Draw, bytes: number): boolean {
  if (!contract.params.some(({ kind, layout }) => !layout && (kind === Kind.Pointer || kind >= Kind.Slot)))
    return false;
  for (let attempt = 0, length = Math.max(LEAST, bytes / contract.unit); attempt < ATTEMPTS; attempt++) {
    length = Math.min(length, bytes);
    if (
      tryRandomCase(contract, new Draw(frame, rng, length, offers, true)) !== undefined ||
      longestIn(frame) < 0.95 * length
    )
      continue;
    const total = frame.blocks.reduce(
      (sum, block, i) => sum + (i < frame.blockCount && block.kind === BlockKind.Bytes ? block.length : 0),
      frame.heapNeeded,
    );
    if (total <= MAX_BYTES) return true;
    length = Math.max(LEAST, Math.floor((0.98 * length * MAX_BYTES) / total));
  }
  return false;
}
