// What is remarkable about the text of a number, by the part of C's syntax in which it stands.
import type { FloatFormat } from '../../contract/ingredients/floats.js';
import { atLeast, ladder, nested, odd, setting, type Traits, unitTraits } from '../../contract/traits.js';
import { placed } from '../texts.js';
import { FLOAT_BODY, floatAtStart, LEAD, leadOf, rangeOf } from './syntax.js';

/** Letters that would go on with a number in another syntax, or if more followed. */
const NEAR_MISSES = /^(0x|[\d.][ep]|0[bo]|\.)/i;

/** The byte at which a number ends, where that is not the terminator. */
export function stopTraits(text: string, at: number): Traits {
  if (at >= text.length) return [];
  const miss = NEAR_MISSES.exec(text.slice(Math.max(0, at - 1), at + 1))?.[0];
  const stop =
    miss?.length === 2 ? [{ id: `bare ${miss[1].toLowerCase()}` }] : unitTraits(text.charCodeAt(at));
  return [setting('text after'), placed('then', stop)];
}

const WIDTHS = [8, 16, 31, 32, 53, 63, 64].map((bits) => [2 ** bits, `2^${bits} or more`] as const);

export function integerTraits(text: string, base: number): Traits {
  if (base < 0 || base === 1 || base > 36) return ['bad base'];
  const lead = leadOf(text);
  const prefix =
    base === 0 || base === 16 ? (/^0x(?=[\da-f])/i.exec(text.slice(lead.length))?.[0] ?? '') : '';
  const start = lead.length + prefix.length;
  const radix = prefix ? 16 : base || (text[start] === '0' ? 8 : 10);
  let [end, value, top] = [start, 0n, 0];
  for (let digit; (digit = parseInt(text[end] ?? '', 36)) < radix; end++) {
    if (value < 2n ** 65n) value = value * BigInt(radix) + BigInt(digit);
    top = Math.max(top, digit);
  }
  const digits = text.slice(start, end);
  return [
    ...LEAD.traits(lead),
    ...stopTraits(text, end),
    base === 0 && 'base 0',
    base === 2 && 'base 2',
    base === 36 && (top === 35 ? 'base 36 > digit z' : 'base 36'),
    prefix !== '' && (prefix === '0x' ? '0x' : '0x > 0X'),
    digits === '' ? 'no digits' : value === 0n ? odd('value 0') : digits[0] === '0' && 'leading zero',
    top > 9 && nested(odd('letter digit'), ...(top > 15 ? ['digit past f'] : [])),
    /[A-Z]/.test(digits) && odd('capital digit'),
    ladder(value, WIDTHS),
    [2n ** 31n, 2n ** 63n, 2n ** 63n - 1n, 2n ** 64n - 1n].includes(value) && "a type's limit",
    digits.length >= 255 && atLeast('length', 255),
  ];
}

export function floatTraits(text: string, format: FloatFormat): Traits {
  const lead = leadOf(text);
  const { number, groups } = floatAtStart(text);
  const around = [...LEAD.traits(lead), ...stopTraits(text, number.length || lead.length)];
  if (number === '') return [...around, 'no number'];
  const own = [...around, ...FLOAT_BODY.traits(number.slice(lead.length))];
  const significant = (groups.hex ?? groups.digits)?.replace('.', '').replace(/^0+/, '');
  if (significant === undefined) return own;
  const range = rangeOf(text, format);
  return [
    // A number out of range has an exponent, or as many digits as make up for one. Its sign then goes without saying.
    ...(range ? [...own.filter((trait) => trait !== 'exponent > negative exponent'), 'exponent'] : own),
    (significant === '' || range === 'vanishes') && odd('value 0'),
    range === 'vanishes' ? 'underflow' : range,
    ladder(
      significant.length * (groups.hex === undefined ? 1 : 1.25),
      [7, 16, 21].map((least) => [least, `${least} digits or more`]),
    ),
  ];
}
