import {
  choice,
  type Grammar,
  letters,
  marked,
  optional,
  repeated,
  sequence,
} from '../../contract/grammar/grammar.js';
import type { FloatFormat } from '../../contract/ingredients/floats.js';
import { drawMagnitude } from '../../contract/ingredients/numbers.js';
import { ladder, odd, textTraits, type Trait, type Traits } from '../../contract/traits.js';
import { part, word } from '../grammar.js';

export const SPACE = marked(repeated(choice([' ', 3], ...'\t\n\v\f\r'), { least: 1, rarity: 3 }), textTraits);
export const SIGN = choice(['', 5], ['-', 2, 'sign'], ['+', 1, 'sign > plus']);

const DECIMAL = letters('1023456789');
const capitals =
  (trait: Trait | string) =>
  (text: string): Traits => [/[A-Z]/.test(text) && trait];

function mantissa(digits: Grammar): Grammar {
  const fraction = choice(['', 2], [sequence('.', digits), 2, 'point'], ['.', 1, 'point > trailing point']);
  const whole = marked(digits, (text) => [/^0./.test(text) && 'leading zero']);
  return choice([sequence(whole, fraction), 4], [sequence('.', digits), 1, 'point > leading point']);
}

function exponent(letter: string, name: string): Grammar {
  const sign = choice(
    '',
    ['-', 1, 'exponent > negative exponent'],
    ['+', 1, 'exponent > plus in the exponent'],
  );
  const digits = marked(DECIMAL, ({ length }) => [
    ladder(
      length,
      [4, 10].map((least) => [least, `exponent of ${least}+ digits`]),
    ),
  ]);
  return optional(
    sequence(
      marked(word(letter), capitals('exponent > capital exponent')),
      part(name, sequence(sign, digits)),
    ),
    'exponent',
  );
}

const spelled = (text: string): Grammar => marked(word(text), capitals('capital word'));

/** glibc reads a payload with `strtoull`. Two of these are no payload at all. */
const PAYLOAD: Grammar = {
  ...marked(letters('a', 0), textTraits),
  pattern: '\\w*',
  draw: ({ rng }) =>
    rng.pick(['', '1', '0x7f', 'a_Z9', '-1', 'a b', String(drawMagnitude(rng)), '9'.repeat(20)]),
};

export const FLOAT_WORD = choice(
  [sequence(spelled('inf'), choice('', [spelled('inity'), 2, 'inf > infinity'])), 3, 'inf'],
  [
    sequence(spelled('nan'), optional(sequence('(', part('payload', PAYLOAD), ')'), 'nan > payload')),
    2,
    'nan',
  ],
);

/** A number as `strtod` reads it, without its sign. */
export const FLOAT_BODY = choice(
  [sequence(part('digits', mantissa(DECIMAL)), exponent('e', 'decimal')), 3],
  sequence(
    choice(['0x', 3, '0x'], ['0X', 1, '0x > 0X']),
    part('hex', mantissa(marked(letters('1023456789abcdefABCDEF'), capitals(odd('capital digit'))))),
    exponent('p', 'binary'),
  ),
  [FLOAT_WORD, 0],
);

/** What comes before any number. */
export const LEAD = sequence(optional(SPACE), part('sign', SIGN));

const LEAD_SYNTAX = new RegExp(`^${LEAD.pattern}`);
const FLOAT_SYNTAX = new RegExp(`^${LEAD.pattern}${FLOAT_BODY.pattern}`);

export const leadOf = (text: string): string => LEAD_SYNTAX.exec(text)?.[0] ?? '';

/** The longest start of a text that `strtod` reads, and its parts by name. */
export function floatAtStart(text: string): { number: string; groups: Partial<Record<string, string>> } {
  const match = FLOAT_SYNTAX.exec(text);
  return { number: match?.[0] ?? '', groups: match?.groups ?? {} };
}

/** The value of digits in base 8, 10 or 16, or 2^64 when it is that or more. */
export function magnitudeOf(digits: string, base: number): bigint {
  const significant = digits.replace(/^0+/, '') || '0';
  if (significant.length > 22) return 2n ** 64n;
  return BigInt(`${base === 16 ? '0x' : base === 8 ? '0o' : ''}${significant}`);
}

function roughMagnitude({
  hex,
  binary = '0',
  digits,
  decimal = '0',
}: Partial<Record<string, string>>): number {
  if (hex === undefined) return Number(`${digits}e${decimal}`);
  const [whole, fraction = ''] = hex.split('.');
  const significant = (whole + fraction).replace(/^0+/, '');
  const exponent = Number(binary) + 4 * (significant.length - fraction.length);
  return significant === ''
    ? 0
    : (parseInt(significant.slice(0, 13), 16) / 16 ** Math.min(13, significant.length)) * 2 ** exponent;
}

/** Where the number that a text starts with lies, if that is at or past the edge of the format's normal range. */
export function rangeOf(
  text: string,
  { lowest, highest, bits }: FloatFormat,
): 'overflow' | 'underflow' | 'vanishes' | undefined {
  const { groups } = floatAtStart(text);
  if (!/[^0.]/.test(groups.hex ?? groups.digits ?? '')) return undefined;
  const size = roughMagnitude(groups);
  if (size >= 2 ** highest) return 'overflow';
  if (size > 2 ** (lowest + bits - 1)) return undefined;
  return size <= 2 ** (lowest - 1) ? 'vanishes' : 'underflow';
}
