import type { Block } from '../../case/frame.js';
import type { Draw } from './draw.js';
import { drawLength, drawPosition } from './lengths.js';

/** Writes a second operand that is related to the first. It may rewrite the first too. */
export type Relation = (draw: Draw, first: Block, second: Block) => void;

/** The multipliers of the usual string hashes, and of sums and base-2^k shifts. */
const HASH_MULTIPLIERS = [
  1, 2, 3, 4, 5, 7, 8, 10, 13, 16, 17, 26, 31, 31, 31, 31, 32, 33, 33, 33, 37, 53, 64, 101, 127, 128, 131,
];

function isLetter(byte: number): boolean {
  return (byte | 0x20) >= 0x61 && (byte | 0x20) <= 0x7a;
}

function changeCase({ rng }: Draw, { bytes, length }: Block): void {
  const all = rng.oneIn(2);
  for (let i = 0; i < length; i++) if (isLetter(bytes[i]) && (all || rng.bits() < 0)) bytes[i] ^= 0x20;
}

/** Changes two bytes so that a sum, an exclusive or, or a polynomial hash of the operand stays the same. */
function collide({ rng }: Draw, { bytes, length }: Block, at: number): void {
  const other = rng.oneIn(4) ? rng.below(length) : at + 1 < length ? at + 1 : at - 1;
  const low = Math.min(at, other);
  const high = Math.max(at, other);
  const step = rng.oneIn(2) ? 1 : -1;
  const multiplier = rng.oneIn(8) ? rng.between(1, 254) : rng.pick(HASH_MULTIPLIERS);
  const [a, b] = [bytes[low], bytes[high]];
  const bit = 1 << rng.below(8);
  const roll = rng.below(6);
  if (roll === 0) [bytes[low], bytes[high]] = [b, a];
  else if (roll === 1) [bytes[low], bytes[high]] = [a ^ bit, b ^ bit];
  else if (roll === 2) [bytes[low], bytes[high]] = [a - step * multiplier, b + step];
  else [bytes[low], bytes[high]] = [a + step, b - step * multiplier];
}

/** Changes a byte or two of the operand, so that it nearly matches. Returns the index of one of them. */
function damage(draw: Draw, block: Block): number {
  if (block.length === 0) return 0;
  const { rng, palette } = draw;
  const at = drawPosition(rng, block.length);
  const roll = rng.below(8);
  if (roll < 2 && block.length > 1) collide(draw, block, at);
  else block.bytes[at] = palette.otherThan(block.bytes[at]);
  if (roll === 2 || roll === 3) {
    const second = roll === 2 ? rng.below(block.length) : Math.min(block.length - 1, at + rng.between(1, 7));
    block.bytes[second] = palette.otherThan(block.bytes[second]);
  }
  return at;
}

/**
 * A Thue-Morse word and its complement have the same polynomial hash modulo 2^32 for every odd multiplier, from
 * 128 bytes on. Writes one over the start of each operand.
 */
function writeThueMorse({ palette }: Draw, first: Block, second: Block): void {
  const a = palette.letter();
  const b = palette.otherThan(a);
  const length = 1 << (31 - Math.clz32(Math.min(first.length, second.length)));
  first.bytes[0] = a;
  for (let i = 1; i < length; i++) first.bytes[i] = i & 1 ? a + b - first.bytes[i >> 1] : first.bytes[i >> 1];
  for (let i = 0; i < length; i++) second.bytes[i] = a + b - first.bytes[i];
}

/** Equal, a prefix, or nearly equal: independent operands almost always differ at byte 0. */
export const similar: Relation = (draw, first, second) => {
  const { rng, palette, maxLen } = draw;
  const roll = rng.below(16);
  if (roll === 0)
    return rng.oneIn(4) ? palette.writeWord(second, maxLen) : palette.write(second, drawLength(rng, maxLen));
  const shared = roll < 4 && first.length > 0 ? drawPosition(rng, first.length) : first.length;
  second.pushFrom(first, 0, shared);
  draw.focusOn(shared);
  if (roll === 3 || roll === 4) palette.write(second, Math.min(maxLen - shared, rng.between(1, 6)));
  else if (roll === 5 && shared > 0 && shared < maxLen) {
    draw.focusOn(drawPosition(rng, shared));
    second.splice(draw.focus, draw.focus, 1);
    second.bytes[draw.focus] = palette.letter();
  } else if (roll === 6 && shared >= 128) writeThueMorse(draw, first, second);
  else if (roll > 7) draw.focusOn(damage(draw, second));
  if (rng.oneIn(4)) changeCase(draw, second);
};

/**
 * A naive port takes the product of two lengths. A pair that may be costly is kept with a chance in inverse
 * proportion to that cost, so that such pairs occur without taking over the run.
 */
function affordable({ rng }: Draw, length: number, other: number, repetitive: boolean): number {
  const budget = repetitive ? 2 ** 20 : 2 ** 25;
  const cost = length * other;
  return cost <= budget || rng.oneIn(Math.ceil((4 * cost) / budget))
    ? length
    : rng.below(Math.ceil(2 ** 20 / other) + 1);
}

function drawNeedleLength(draw: Draw, haystack: number, repetitive: boolean): number {
  const { rng } = draw;
  const roll = rng.below(8);
  let length = rng.below(5);
  if (roll < 2) length = drawPosition(rng, haystack + 1);
  else if (roll < 4) length = rng.below((haystack >> 1) + 2);
  else if (roll === 4) length = (1 << rng.below(32 - Math.clz32(haystack))) + rng.between(-1, 2);
  return affordable(draw, Math.min(length, haystack), haystack, repetitive);
}

/** A haystack of prefixes and suffixes of the needle, which shows mistakes in skip tables and restarts. */
function buildFromPieces(draw: Draw, haystack: Block, needle: Block): void {
  const { rng, palette } = draw;
  const length = haystack.length;
  haystack.length = 0;
  while (haystack.length < length) {
    const piece = drawPosition(rng, needle.length + 1);
    haystack.pushFrom(
      needle,
      rng.oneIn(3) ? needle.length - piece : 0,
      Math.min(piece, needle.length - (rng.oneIn(8) ? 0 : 1)),
    );
    if (piece === 0 || needle.length === 1 || rng.oneIn(4))
      haystack.push(rng.oneIn(2) ? palette.letter() : palette.anyByte());
  }
  haystack.length = length;
}

/** Writes the needle somewhere over the haystack. */
function plant(draw: Draw, haystack: Block, needle: Block): void {
  const at = drawPosition(draw.rng, haystack.length - needle.length + 1);
  for (let i = 0; i < needle.length; i++) haystack.bytes[at + i] = needle.bytes[i];
  draw.focusOn(at, needle.length);
}

/**
 * A needle that repeats until late, in a haystack that starts repeating a little earlier. The first try fails deep
 * inside the needle, and the match overlaps it. There are few places to try, so it is cheap at any length.
 */
function writeFalseStart(draw: Draw, haystack: Block, needle: Block): void {
  const { rng, palette } = draw;
  const length = haystack.length;
  const period = rng.between(1, 8);
  const lead = period * rng.between(1, 3);
  haystack.length = 0;
  palette.writeLetters(haystack, period);
  haystack.pushFrom(haystack, 0, length - period);
  const flaw = length - 1 - rng.below(Math.min(length - lead, 4));
  haystack.bytes[flaw] = palette.otherThan(haystack.bytes[flaw]);
  needle.pushFrom(haystack, lead, length - lead);
  draw.focusOn(lead, needle.length);
}

/**
 * A long periodic needle, in a haystack of overlapping copies of it that each have up to two bytes changed.
 * It shows mistakes of a search that remembers how much has matched.
 */
function writeNearMisses(draw: Draw, haystack: Block, needle: Block): void {
  const { rng, palette, maxLen } = draw;
  const length = Math.min(
    maxLen >> 1,
    rng.oneIn(8) ? rng.between(250, 300) : rng.oneIn(2) ? rng.between(32, 40) : rng.between(8, 72),
  );
  const period = 1 + rng.below(length >> rng.between(1, 3));
  palette.writeLetters(needle, period);
  needle.bytes[rng.below(period)] = palette.otherThan(needle.bytes[0]);
  needle.pushFrom(needle, 0, length - period);
  haystack.length = 0;
  for (let copies = rng.between(2, 5), at = 0; copies > 0 && at + length <= maxLen; copies--) {
    // Each copy keeps what the one before it wrote, or writes over it.
    const kept = rng.oneIn(2) ? haystack.length - at : 0;
    haystack.length = at + kept;
    haystack.pushFrom(needle, kept, length - kept);
    for (let flaws = rng.below(3); flaws > 0; flaws--)
      haystack.bytes[at + drawPosition(rng, length)] = needle.bytes[rng.below(period)];
    draw.focusOn(at, length);
    at += Math.min(length, rng.oneIn(2) ? period * rng.between(1, 2) : rng.between(1, length));
  }
}

/** Where a needle starts so as to lie across a power of two, as the edge of a chunk may be. */
function straddling({ rng }: Draw, haystack: number, length: number): number {
  const edge = 1 << (31 - Math.clz32(haystack) - rng.pick([0, 0, 0, 1, 2]));
  return Math.max(0, Math.min(haystack - length, edge - rng.below(length + 1)));
}

/** Something to search for. It stands at the start of the haystack, at its end, or nearly matches, and is often periodic. */
export const needle: Relation = (draw, haystack, second) => {
  const { rng, palette, maxLen } = draw;
  const roll = rng.below(16);
  if (roll === 0) return similar(draw, haystack, second);
  if (roll === 1)
    return rng.oneIn(2)
      ? palette.writeWord(second, maxLen)
      : palette.write(second, rng.below(Math.min(maxLen, 4) + 1));
  if (haystack.length > 32 && rng.oneIn(8)) return writeFalseStart(draw, haystack, second);
  if (maxLen >= 16 && haystack.length < 32 && rng.oneIn(10)) return writeNearMisses(draw, haystack, second);
  const length = drawNeedleLength(draw, haystack.length, roll < 8 || palette.repetitive);
  if (roll < 8 && length > 0) {
    if (roll < 6) palette.writePeriodic(second, length);
    else palette.write(second, length);
    buildFromPieces(draw, haystack, second);
    if (rng.oneIn(2)) plant(draw, haystack, second);
  } else {
    const at =
      haystack.length > 16 && rng.oneIn(3)
        ? straddling(draw, haystack.length, length)
        : drawPosition(rng, haystack.length - length + 1);
    second.pushFrom(haystack, at, length);
    draw.focusOn(at, length);
    // A byte from outside the alphabet makes this the only match, however small that is.
    if (roll < 11 && length > 0) {
      const mark = drawPosition(rng, length);
      haystack.bytes[at + mark] = second.bytes[mark] = palette.anyByte();
    }
  }
  if (rng.oneIn(4)) damage(draw, second);
  else if (second.length < maxLen && rng.oneIn(12)) second.push(palette.letter());
  if (rng.oneIn(5)) changeCase(draw, second);
};

/** A set of bytes, such that long spans inside it and outside it both occur. */
export const set: Relation = (draw, text, second) => {
  const { rng, palette, maxLen } = draw;
  const roll = rng.below(8);
  const wanted = rng.oneIn(4) ? affordable(draw, drawLength(rng, maxLen), text.length, true) : rng.below(5);
  const size = Math.min(maxLen, wanted);
  if (roll < 2 || text.length === 0 || size === 0) return palette.write(second, size);
  if (roll < 4) {
    for (let i = 0; i < size; i++) second.push(text.bytes[rng.below(text.length)]);
    return;
  }
  const at = drawPosition(rng, text.length);
  draw.focusOn(at);
  if (roll < 6) {
    palette.write(second, size);
    second.bytes[drawPosition(rng, size)] = palette.anyByte();
    for (let i = 0; i < text.length; i++) text.bytes[i] = second.bytes[rng.below(size)];
    if (roll === 4) text.bytes[at] = palette.otherThan(text.bytes[at]);
    return;
  }
  second.resize(size, palette.anyByte());
  for (let i = 0; i < Math.min(size, 4); i++) second.bytes[drawPosition(rng, size)] = palette.anyByte();
  for (let planted = rng.below(3); planted >= 0; planted--) {
    text.bytes[planted === 0 ? at : rng.below(text.length)] = second.bytes[drawPosition(rng, size)];
  }
};

const RELATIONS = [similar, needle, set];

/** For an operand whose contract does not say how it relates. */
export const anyRelation: Relation = (draw, first, second) => draw.rng.pick(RELATIONS)(draw, first, second);
