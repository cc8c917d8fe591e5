import type { Rng } from '../../base/rng.js';
import { ORDINARY_MAX_LEN } from '../../case/limits.js';

/** Sizes that a 32-bit or a floating-point shortcut gets wrong. Cut to 32 bits, some become 0, 1 or 3. */
export const HUGE_SIZES: readonly number[] = [
  2 ** 31 - 1,
  2 ** 31,
  2 ** 31 + 1,
  2 ** 32 - 1,
  2 ** 32,
  2 ** 32 + 1,
  2 ** 32 + 3,
  2 ** 40,
  2 ** 53 - 1,
  2 ** 64,
  2 ** 64,
];

function nearPowerOfTwo(rng: Rng, lowest: number, highest: number): number {
  return (1 << rng.between(lowest, highest)) + (rng.oneIn(4) ? rng.between(-8, 24) : rng.between(-1, 2));
}

function drawUnbounded(rng: Rng, maxLen: number): number {
  const roll = rng.bits() & 0xfff;
  if (roll < 2200) return rng.below(9);
  if (roll < 3350) return rng.below(25);
  if (roll < 3880) return rng.below(73);
  if (roll < 4010) return nearPowerOfTwo(rng, 4, 8);
  if (roll < 4070) return rng.below(400);
  if (roll < 4086) return nearPowerOfTwo(rng, 9, 12);
  if (roll < 4093) return rng.below(5000);
  if (roll < 4094) return rng.oneIn(2) ? nearPowerOfTwo(rng, 13, 15) : rng.below(maxLen + 1);
  return rng.oneIn(3) ? maxLen - rng.below(maxLen >> 4) : nearPowerOfTwo(rng, 16, 16);
}

/**
 * Short lengths dominate. About one in 2,000 is near or past 65,536. A limit past the ordinary asks for a very long
 * operand.
 */
export function drawLength(rng: Rng, maxLen: number): number {
  if (maxLen > ORDINARY_MAX_LEN) return rng.oneIn(2) ? maxLen - rng.below(2) * rng.below(64) : rng.below(9);
  const length = drawUnbounded(rng, maxLen);
  if (length <= maxLen) return length;
  return rng.oneIn(4) ? maxLen : rng.below(maxLen + 1);
}

/**
 * Gives long lengths more often than `drawLength`. A short case is followed by many neighbours, which makes long ones
 * rarer.
 */
export function drawOperandLength(rng: Rng, maxLen: number): number {
  const length = rng.oneIn(150)
    ? (1 << rng.pick(LONG_EXPONENTS)) + rng.between(-1, 8) + rng.below(2) * rng.below(200)
    : Infinity;
  return length <= maxLen ? length : drawLength(rng, maxLen);
}

const LONG_EXPONENTS = [8, 8, 9, 10, 11, 12, 12, 12, 12, 13, 16, 16];

/** An index below `length`, which is not 0. The ends and the powers of two are favoured. */
export function drawPosition(rng: Rng, length: number): number {
  const roll = rng.below(8);
  if (roll === 0) return 0;
  if (roll < 3) return length - 1;
  if (roll === 3) return length - 1 - rng.below(Math.min(length, 8));
  if (roll > 4) return rng.below(length);
  return Math.min(length - 1, Math.max(0, (1 << (31 - Math.clz32(length))) + rng.between(-1, 1)));
}

/** Whole units among `length` bytes, and mostly one or two. There are none where it starts at the end. */
export function drawSpan(rng: Rng, length: number, unit: number): { start: number; end: number } {
  const units = Math.floor(length / unit);
  const start = unit * drawPosition(rng, units + 1);
  return { start, end: Math.min(length, start + unit * (1 + rng.below(rng.oneIn(4) ? units : 2))) };
}

/** `anchor` half of the time, and otherwise close to it. */
export function drawNear(rng: Rng, anchor: number): number {
  return anchor + rng.pick(NUDGES);
}

const NUDGES = new Int8Array([0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, -1, -1, -1, 2, -2]);
