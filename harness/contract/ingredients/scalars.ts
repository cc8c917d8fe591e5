import type { Block } from '../../case/frame.js';
import type { Draw } from './draw.js';
import { drawLength, drawNear, drawPosition, HUGE_SIZES } from './lengths.js';

/** A byte to look for or to write: in the text, only at one chosen place in it, NUL, or absent. */
export function drawByte(draw: Draw, text: Block | undefined): number {
  const { rng, palette } = draw;
  const roll = rng.below(8);
  if (roll === 0) return 0;
  if (roll === 1 || !text || text.length === 0) return palette.anyByte();
  const at = drawPosition(rng, text.length);
  draw.focusOn(at);
  if (roll === 2) return palette.otherThan(text.bytes[at]);
  if (roll < 6) text.bytes[at] = palette.anyByte();
  if (roll === 3) text.bytes[drawPosition(rng, text.length)] = text.bytes[at];
  return text.bytes[at];
}

/** Each changes an `int` and leaves its low byte. */
const HIGH_BITS = [0x100, 0x100, -0x100, -0x100, -0x100, 0x200, 0x10000, -0x10000, 0x7fffff00, -0x80000000];

/** An `int` whose low byte is `byte`, and which is not always a byte itself. */
export function widenByte({ rng }: Draw, byte: number): number {
  if (!rng.oneIn(4)) return byte;
  return byte + (rng.oneIn(8) ? rng.bits() & ~0xff : rng.pick(HIGH_BITS));
}

function drawAnyCount({ rng, maxLen, focusEnd }: Draw, own: number, other: number): number {
  const roll = rng.below(16);
  if (roll === 0) return rng.below(3);
  if (roll < 4) return (roll === 3 ? own : 0) + drawLength(rng, maxLen);
  if (roll < 6) return rng.below(own + 1);
  if (roll < 9) return drawNear(rng, focusEnd - (rng.bits() & 1));
  return drawNear(rng, roll < 11 ? own + other : roll === 11 ? other : own);
}

/** A count that matters to operands of these lengths: an exact fit, one either side, or unrelated. */
export function drawCount(draw: Draw, own: number, other: number): number {
  return Math.max(0, Math.min(draw.maxLen, drawAnyCount(draw, own, other)));
}

export function drawHugeCount({ rng }: Draw): number {
  return rng.oneIn(8) ? 2 ** rng.between(17, 52) + rng.between(-1, 2) : rng.pick(HUGE_SIZES);
}

/** An integer in a range: anywhere, at an end, or a position in the text counted from either side. */
export function drawInteger(draw: Draw, min: number, max: number, length: number): number {
  const { rng } = draw;
  const roll = rng.below(8);
  if (max - min <= 1024 && roll > 1) return rng.between(min, max);
  let value = drawCount(draw, length, 0) * (min < 0 && rng.oneIn(3) ? -1 : 1);
  if (roll === 0) value = rng.oneIn(2) ? min + rng.below(2) : max - rng.below(2);
  else if (roll === 1) value = rng.oneIn(2) ? rng.bits() >> rng.below(32) : drawNear(rng, 2 ** rng.below(33));
  return Math.max(min, Math.min(max, value)) + 0;
}
