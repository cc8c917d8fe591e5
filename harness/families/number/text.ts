import type { Rng } from '../../base/rng.js';
import { damage } from '../../contract/grammar/grammar.js';
import type { Draw } from '../../contract/ingredients/draw.js';
import { DOUBLE, FLOAT, type FloatFormat } from '../../contract/ingredients/floats.js';
import { drawLength, drawPosition } from '../../contract/ingredients/lengths.js';
import { drawMagnitude } from '../../contract/ingredients/numbers.js';
import { drawDouble } from '../doubles.js';
import { FLOAT_BODY, FLOAT_WORD, SIGN, SPACE } from './syntax.js';

const DIGITS = '0123456789abcdefghijklmnopqrstuvwxyz';

/** What number parsers in JavaScript take and C's do not, and the bytes next to those that C's take. */
export const FOREIGN = [
  ...'0189aefgzAEFGZxXpPnN+-._, \t\n\v\0/:@[`{()\x1c\x85\xa0\xb2\xff',
  ...[
    '0x',
    '0X',
    '0b',
    '0o',
    '0b1',
    '0o7',
    'e+',
    'e-',
    'e1',
    'p1',
    '.0',
    '_0',
    'Infinity',
    'NaN',
    '\xc2\xa0',
    '\xef\xbb\xbf',
    '\xd9\xa1',
  ],
];

function drawDigits(rng: Rng, count: number, base: number): string {
  if (count > 40)
    return drawDigits(rng, 37, base)
      .repeat(count / 37 + 1)
      .slice(0, count);
  const extremes = rng.oneIn(6);
  let text = '';
  for (let i = 0; i < count; i++) text += DIGITS[extremes ? (rng.bits() & 1) * (base - 1) : rng.below(base)];
  return text;
}

function mixCase(rng: Rng, text: string): string {
  if (!rng.oneIn(3)) return text;
  return rng.oneIn(2) || text.length > 40
    ? text.toUpperCase()
    : text.replace(/[a-z]/g, (letter) => (rng.oneIn(2) ? letter.toUpperCase() : letter));
}

function drawZeros({ rng, maxLen }: Draw): string {
  return rng.oneIn(8) ? '0'.repeat(rng.oneIn(2) ? 1 : drawLength(rng, maxLen)) : '';
}

/** A magnitude as `strtol` reads it in this base, where 0 leaves the choice to the prefix. */
export function integerText(draw: Draw, magnitude: bigint | undefined, base: number): string {
  const { rng, maxLen } = draw;
  const radix = base >= 2 && base <= 36 ? base : rng.pick([8, 10, 10, 16]);
  const prefix = radix === 16 && (base !== 16 || rng.oneIn(2)) ? '0x' : radix === 8 && base !== 8 ? '0' : '';
  const digits = magnitude?.toString(radix) ?? drawDigits(rng, drawLength(rng, maxLen), radix);
  return mixCase(rng, prefix + (radix === 10 && base === 0 ? '' : drawZeros(draw)) + digits);
}

/** Any integer text. Values just past a limit by a factor of the base wrap round to innocent ones. */
export function drawIntegerText(draw: Draw, base: number): string {
  const { rng } = draw;
  if (rng.oneIn(16)) return integerText(draw, drawMagnitude(rng) + (BigInt(rng.between(1, 36)) << 64n), base);
  return integerText(draw, rng.oneIn(4) ? undefined : drawMagnitude(rng), rng.oneIn(24) ? 0 : base);
}

function exponentText(draw: Draw, letter: string, exponent: number): string {
  const { rng } = draw;
  if (exponent === 0 && !rng.oneIn(4)) return '';
  return `${letter}${exponent < 0 ? '-' : rng.oneIn(3) ? '+' : ''}${rng.oneIn(3) ? drawZeros(draw) : ''}${Math.abs(exponent)}`;
}

/** Writes `digits` times a power of the base, with the point anywhere and zeros on either side. */
function withPoint(draw: Draw, digits: string, exponent: number, hex: boolean): string {
  const { rng } = draw;
  const padded = digits + drawZeros(draw);
  const perDigit = hex ? 4 : 1;
  const natural = digits.length + Math.floor(exponent / perDigit);
  const roll = rng.below(4);
  const point =
    roll < 2 && Math.abs(natural) < 400
      ? natural
      : roll < 3
        ? 1
        : drawPosition(rng, padded.length + 1) - drawZeros(draw).length;
  const whole =
    point <= 0 ? rng.pick(['0', '0', '']) : drawZeros(draw) + padded.slice(0, point).padEnd(point, '0');
  const fraction = '0'.repeat(Math.max(0, -point)) + padded.slice(Math.max(0, point));
  const rest = exponentText(draw, hex ? 'p' : 'e', exponent + perDigit * (digits.length - point));
  return `${hex ? '0x' : ''}${whole}${fraction !== '' || rng.oneIn(8) ? '.' : ''}${fraction}${rest}`;
}

/** A number of the format plus a fraction of its last place: `units` times 2^`exponent`. Mostly the fraction is a half. */
function drawBoundary(rng: Rng, { bits, lowest, highest }: FloatFormat): { units: bigint; exponent: number } {
  const top = 1n << BigInt(bits - 1);
  const random = rng.long() & (top - 1n);
  let significand = top | rng.pick([random, random, random, 0n, 1n, top - 1n, top - 1n]);
  let exponent = (rng.between(-40, 20) - bits / 2) | 0;
  const roll = rng.below(16);
  if (roll < 2) exponent = rng.between(lowest, highest + 1 - bits);
  else if (roll === 2) exponent = highest + 1 - bits - rng.below(2);
  else if (roll < 6) {
    exponent = lowest;
    significand >>= BigInt(rng.pick([0, 1, 1, 2, bits - 1, bits, rng.below(bits)]));
  }
  const extra = rng.pick([1, 1, 1, 1, 2, 3, 4, rng.between(2, 80)]);
  const half = 1n << BigInt(extra - 1);
  const fraction =
    extra > 4 ? half + BigInt(rng.between(-1, 1)) : rng.oneIn(2) ? half : BigInt(rng.below(1 << extra));
  return { units: (significand << BigInt(extra)) + fraction, exponent: exponent - extra };
}

const POWERS_OF_FIVE: Record<number, bigint> = {};

/** An exact midpoint or its like, a number just beside it, or its first digits. */
function boundaryText(draw: Draw, format: FloatFormat): string {
  const { rng, maxLen } = draw;
  const { units, exponent } = drawBoundary(rng, format);
  const hex = rng.oneIn(3);
  const exact = hex
    ? units
    : exponent >= 0
      ? units << BigInt(exponent)
      : units * (POWERS_OF_FIVE[-exponent] ??= 5n ** BigInt(-exponent));
  const [radix, perDigit] = hex ? [16, 4] : [10, 1];
  const roll = rng.below(8);
  const padding = rng.oneIn(8) ? rng.below(1200) : drawLength(rng, maxLen);
  const full = exact.toString(radix);
  let digits = full;
  if (roll < 2) digits += `${'0'.repeat(padding)}1`;
  else if (roll === 2 && exact > 0n)
    digits = (exact - 1n).toString(radix).padStart(full.length, '0') + DIGITS[radix - 1].repeat(padding + 1);
  else if (roll === 3 && !hex) {
    const kept = full.slice(0, rng.between(7, 26));
    digits = String(BigInt(kept) + BigInt(kept.endsWith('9') ? 0 : rng.below(2)));
  }
  return withPoint(
    draw,
    digits,
    (hex ? exponent : Math.min(0, exponent)) - perDigit * (digits.length - full.length),
    hex,
  );
}

function freeText(draw: Draw, format: FloatFormat): string {
  const { rng, maxLen } = draw;
  const hex = rng.oneIn(4);
  const digits = rng.oneIn(12) ? '0' : drawDigits(rng, Math.max(1, drawLength(rng, maxLen)), hex ? 16 : 10);
  const edge = (rng.oneIn(2) ? format.lowest : format.highest + 1) * (hex ? 1 : Math.log10(2));
  const exponent = rng.oneIn(4) ? Math.round(edge) + rng.between(-20, 20) : rng.between(-25, 25);
  const text = withPoint(draw, digits, exponent - (hex ? 4 : 1) * rng.pick([0, digits.length]), hex);
  return rng.oneIn(16)
    ? `${text.replace(hex ? /p.*/ : /e.*/, '')}${hex ? 'p' : 'e'}${SIGN.draw(draw)}${drawMagnitude(rng)}`
    : text;
}

/** An unsigned floating-point number, awkward for this format above all. */
export function drawFloatText(draw: Draw, own: FloatFormat): string {
  const { rng } = draw;
  const format = rng.oneIn(16) ? rng.pick([FLOAT, DOUBLE]) : own;
  const roll = rng.below(16);
  if (roll === 0) return mixCase(rng, FLOAT_WORD.draw(draw));
  if (roll < 4) return String(Math.abs(drawDouble(rng, rng.below(18))));
  if (roll === 15) return FLOAT_BODY.draw(draw);
  return mixCase(rng, roll < 9 ? boundaryText(draw, format) : freeText(draw, format));
}

/** A number in its surroundings: space and a sign before it, something after it, and sometimes a flaw. */
export function inContext(draw: Draw, number: string): string {
  const { rng } = draw;
  let text =
    (rng.oneIn(5) ? SPACE.draw(draw) : '') +
    SIGN.draw(draw) +
    number +
    (rng.oneIn(4) ? rng.pick(FOREIGN) : '');
  while (rng.oneIn(4)) text = damage(draw, text, FOREIGN);
  return text.slice(0, draw.maxLen);
}
