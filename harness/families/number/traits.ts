// What is remarkable about the text of a number, by the part of C's syntax in which it stands.
import { ladder, textTraits, type Traits, unitTrait } from '../../contract/traits.js';
import { floatAtStart, type FloatFormat, rangeOf } from './syntax.js';

const LEAD = /^([ \t-\r]*)([+-]?)/;

/** Letters that would go on with a number in another syntax, or if more followed. */
const NEAR_MISSES = /^(0x|[\d.][ep]|0[bo]|\.)/i;

function leadTraits(space: string, sign: string): Traits {
  return [...textTraits(space), sign !== '' && (sign === '+' ? 'sign > plus' : 'sign')];
}

/** The byte at which a number ends, where that is not the terminator. */
export function stopTraits(text: string, at: number): Traits {
  if (at >= text.length) return [];
  const miss = NEAR_MISSES.exec(text.slice(Math.max(0, at - 1), at + 1))?.[0];
  const kind = miss?.length === 2 ? `bare ${miss[1].toLowerCase()}` : unitTrait(text.charCodeAt(at));
  return ['(text after)', kind && `then ${kind}`];
}

const WIDTHS = [8, 16, 31, 32, 53, 63, 64].map((bits) => [2 ** bits, `2^${bits} or more`] as const);

export function integerTraits(text: string, base: number): Traits {
  if (base < 0 || base === 1 || base > 36) return ['bad base'];
  const [lead, space, sign] = LEAD.exec(text) as RegExpExecArray;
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
    ...leadTraits(space, sign),
    ...stopTraits(text, end),
    base === 0 && 'base 0',
    base === 2 && 'base 2',
    base === 36 && (top === 35 ? 'base 36 > digit z' : 'base 36'),
    prefix !== '' && (prefix === '0x' ? '0x' : '0x > 0X'),
    digits === '' ? 'no digits' : value === 0n ? 'value 0' : digits[0] === '0' && 'leading zero',
    top > 9 && (top > 15 ? 'letter digit > digit past f' : 'letter digit'),
    /[A-Z]/.test(digits) && 'capital digit',
    ladder(value, WIDTHS),
    [2n ** 31n, 2n ** 63n, 2n ** 63n - 1n, 2n ** 64n - 1n].includes(value) && "a type's limit",
    digits.length >= 255 && 'length 255+',
  ];
}

export function floatTraits(text: string, format: FloatFormat): Traits {
  const [lead, space, sign] = LEAD.exec(text) as RegExpExecArray;
  const { number, groups } = floatAtStart(text);
  const around = [...leadTraits(space, sign), ...stopTraits(text, number.length || lead.length)];
  if (number === '') return [...around, 'no number'];
  const body = number.slice(lead.length);
  const digits = groups.hex ?? groups.digits;
  if (digits === undefined) {
    const word = /^n/i.test(body)
      ? body.length > 3
        ? 'nan > payload'
        : 'nan'
      : body.length > 3
        ? 'inf > infinity'
        : 'inf';
    return [...around, word, /^[^(]*[A-Z]/.test(body) && 'capital word', ...textTraits(groups.payload ?? '')];
  }
  const exponent = groups.binary ?? groups.decimal;
  const significant = digits.replace('.', '').replace(/^0+/, '');
  const range = rangeOf(text, format);
  return [
    ...around,
    groups.hex !== undefined && (body[1] === 'x' ? '0x' : '0x > 0X'),
    /[A-F]/.test(digits) && 'capital digit',
    digits.includes('.') &&
      (digits[0] === '.'
        ? 'point > leading point'
        : digits.endsWith('.')
          ? 'point > trailing point'
          : 'point'),
    /^0[^.]/.test(digits) && 'leading zero',
    // A number out of range has an exponent, or as many digits as make up for one.
    (exponent !== undefined || range !== undefined) && 'exponent',
    exponent !== undefined &&
      /[EP]/.test(body.at(-exponent.length - 1) ?? '') &&
      'exponent > capital exponent',
    exponent?.[0] === '+' && 'exponent > plus in the exponent',
    exponent?.[0] === '-' && !range && 'exponent > negative exponent',
    ladder(
      exponent?.replace(/^[+-]/, '').length ?? 0,
      [4, 10].map((least) => [least, `exponent of ${least}+ digits`]),
    ),
    (significant === '' || range === 'vanishes') && 'value 0',
    range === 'vanishes' ? 'underflow' : range,
    ladder(significant.length * (groups.hex === undefined ? 1 : 1.25), [
      [7, '7 digits or more'],
      [16, '16 digits or more'],
      [21, '21 digits or more'],
    ]),
  ];
}
