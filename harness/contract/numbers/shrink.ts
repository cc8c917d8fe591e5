import { floatAtStart } from './syntax.js';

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

/** Versions of a text that may be no shorter, but that have less in them that is remarkable. */
export function* plainerNumberTexts(text: string): Generator<string> {
  if (text.length > 64) return;
  for (let at = 0; at <= text.length; at++) {
    yield `${text.slice(0, at)}1${text.slice(at)}`;
    for (const plain of '1a') yield text.slice(0, at) + plain + text.slice(at + 1);
  }
}
