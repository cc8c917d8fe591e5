import { DOUBLE, FLOAT, floatAtStart } from './syntax.js';

/** Powers of two to subtract, largest first, of at most two thirds of the value. */
export function* smallerIntegers(value: bigint): Generator<bigint> {
  for (let step = 1n << BigInt(value.toString(2).length); step > 0n; step >>= 1n) {
    if (3n * step <= 2n * value + 2n) yield value - step;
  }
}

/** Versions of a text in which one part of a number is gone or smaller. */
export function* simplerNumberTexts(text: string): Generator<string> {
  for (const part of [/[ep][+-]?\d+/gi, /\.[\da-f]*/gi, /0x/gi, /inity/gi, /\(\w*\)/g]) {
    for (const { 0: found, index } of [...text.matchAll(part)].slice(0, 8))
      yield text.slice(0, index) + text.slice(index + found.length);
  }
  if (!/[^\0-\x7f]/.test(text)) yield text.toLowerCase();
  const { number, groups } = floatAtStart(text);
  if (groups.digits !== undefined) {
    const value = Math.abs(Number(number));
    const spellings = [String(value), ...[0, 1, 2, 8, 16].map((digits) => value.toExponential(digits))];
    for (const spelling of spellings)
      yield groups.sign + spelling.replace('e+', 'e') + text.slice(number.length);
  }
  for (const { 0: digits, index } of [...text.matchAll(/(?<![.\d])\d{2,24}(?!\d)/g)].slice(0, 8)) {
    for (const smaller of smallerIntegers(BigInt(digits)))
      yield `${text.slice(0, index)}${smaller}${text.slice(index + digits.length)}`;
  }
}

function roughMagnitude({
  hex,
  binary = '0',
  digits,
  decimal = '0',
}: Record<string, string | undefined>): number {
  if (hex === undefined) return Number(`${digits}e${decimal}`);
  const [whole, fraction = ''] = hex.split('.');
  const significant = (whole + fraction).replace(/^0+/, '');
  const exponent = Number(binary) + 4 * (significant.length - fraction.length);
  return significant === ''
    ? 0
    : (parseInt(significant.slice(0, 13), 16) / 16 ** Math.min(13, significant.length)) * 2 ** exponent;
}

/** The features of the syntax that a text uses. How a value happens to be spelled is left out where it can be. */
export function numberTraits(text: string, kind: 'integer' | 'float' | 'double'): string[] {
  const traits: [string, boolean][] = [
    ['space', /^[ \t-\r]/.test(text)],
    ['minus', /^\s*-/.test(text)],
    ['plus', /^\s*\+/.test(text)],
    ['0x', /^\s*[+-]?0x/i.test(text)],
    ['odd byte', /[^\t-\r -~]/.test(text)],
    ['length 255+', text.length >= 255 && kind === 'integer'],
  ];
  if (kind === 'integer')
    traits.push(['many digits', /[\da-z]{6}/i.test(text)], ['no digit', !/^\s*[+-]?[\da-z]/i.test(text)]);
  else {
    const { number, groups } = floatAtStart(text);
    const { lowest, highest, precision } = kind === 'float' ? FLOAT : DOUBLE;
    const digits = groups.hex ?? groups.digits;
    const magnitude = digits === undefined ? 1 : roughMagnitude(groups);
    const tiny = magnitude <= 2 ** (lowest + precision - 1) && /[^0.]/.test(digits ?? '');
    traits.push(
      ['no number', number === ''],
      ['text after', number !== '' && number.length < text.length],
      ['inf', /inf/i.test(number)],
      ['nan', /nan/i.test(number)],
      ['underflow', tiny],
      ['overflow', magnitude >= 2 ** (highest + precision - 1)],
      ['many digits', !tiny && (digits?.length ?? 0) > 6],
    );
  }
  return traits.filter(([, applies]) => applies).map(([trait]) => trait);
}
