import { argText, type Case, withArg, withoutUnused } from '../../case/case.js';
import { smallerIntegers } from '../../contract/ingredients/steps.js';
import { withSimplerMatch } from '../grammar.js';
import { withText } from '../texts.js';
import { FLOAT_BODY, floatAtStart } from './syntax.js';

/** The same significand in binary, scaled to where a tie of a float or of a double has the fewest digits. */
function* rescaled(digits: string, exponent: number): Generator<string> {
  if (digits.length < 17 || digits.length > 1200 || Math.abs(exponent) > 400) return;
  const [whole, fraction = ''] = digits.split('.');
  const tens = exponent - fraction.length;
  const [top, bottom] = [
    BigInt(whole + fraction) * 10n ** BigInt(Math.max(0, tens)),
    10n ** BigInt(Math.max(0, -tens)),
  ];
  const size = (value: bigint): number => value.toString(2).length;
  for (const bits of [24, 25, 53, 54]) {
    const shift = BigInt(bits - size(top) + size(bottom) + 2048);
    const [units, rest] = [(top << shift) / (bottom << 2048n), (top << shift) % (bottom << 2048n)];
    for (const tail of rest === 0n
      ? ['']
      : ['', '.1', `.${'0'.repeat(8)}1`, `.${'0'.repeat(32)}1`, `.${'9'.repeat(32)}`])
      yield `${units}${tail}`;
  }
}

/** Versions of a text in which one part of a number is gone or smaller. */
export function* simplerNumberTexts(text: string): Generator<string> {
  yield* withSimplerMatch(FLOAT_BODY, text);
  yield text.replace(/0x/i, '');
  if (!/[^\0-\x7f]/.test(text)) yield text.toLowerCase();
  const { number, groups } = floatAtStart(text);
  if (groups.digits !== undefined) {
    const value = Math.abs(Number(number));
    const spellings = [String(value), ...[0, 1, 2, 8, 16].map((digits) => value.toExponential(digits))];
    for (const spelling of [...spellings, ...rescaled(groups.digits, Number(groups.decimal ?? 0))])
      yield groups.sign + spelling.replace('e+', 'e') + text.slice(number.length);
  }
  for (const { 0: digits, index } of [...text.matchAll(/(?<![.\d])\d{2,24}(?!\d)/g)].slice(0, 8)) {
    for (const smaller of smallerIntegers(BigInt(digits)))
      yield `${text.slice(0, index)}${smaller}${text.slice(index + digits.length)}`;
  }
}

/** The significands of a double and of a float have this many bits. */
const PRECISIONS = [53, 24];
const LONGEST_TIE = 64;

/**
 * A long number mostly fails for lying at a tie, or very near one, and no cut keeps it there. These are the least
 * ties of each length, with their nearest neighbours, the shortest first. They are whole numbers, so that a case gains no
 * point and no exponent by taking one.
 */
function* shortTies(longest: number): Generator<string> {
  for (let digits = 9; digits <= Math.min(longest, LONGEST_TIE); digits++) {
    const bits = (10n ** BigInt(digits - 1)).toString(2).length;
    for (const precision of PRECISIONS.filter((own) => own < bits)) {
      const half = 1n << BigInt(bits - precision);
      // The first tie above the power of two rounds down to even, and the second rounds up.
      const [down, up] = [half, 3n * half].map((above) => (1n << BigInt(bits)) + above);
      yield* [down + 1n, down, up - 1n, up].map(String);
    }
  }
}

/** Texts that are far from the given one: short ties, and versions that are no shorter but less remarkable. */
export function* plainerNumberTexts(text: string): Generator<string> {
  const { number, groups } = floatAtStart(text);
  if (groups.digits !== undefined && groups.digits.length > 20)
    for (const tie of shortTies(groups.digits.length)) yield groups.sign + tie + text.slice(number.length);
  if (text.length > 64) return;
  for (let at = 0; at <= text.length; at++) {
    yield `${text.slice(0, at)}1${text.slice(at)}`;
    for (const plain of '1a') yield text.slice(0, at) + plain + text.slice(at + 1);
  }
}

export function* simplerCalls(subject: Case): Generator<Case> {
  const [s, end, base] = subject.calls[0];
  const text = argText(subject, s);
  if (end) yield withoutUnused(withArg(subject, 0, 1, null));
  for (const simpler of simplerNumberTexts(text)) yield withText(subject, s, simpler);
  if (typeof base !== 'bigint' || base === 10n || text.length > 200) return;
  // The same value in base 10.
  const radix =
    base !== 0n ? Number(base) : /^\s*[+-]?0x/i.test(text) ? 16 : /^\s*[+-]?0/.test(text) ? 8 : 10;
  const decimal = text.replace(radix === 16 ? /(?:0x)?([\da-z]+)/i : /([\da-z]+)/i, (_, digits: string) =>
    String([...digits].reduce((value, digit) => value * BigInt(radix) + BigInt(parseInt(digit, 36)), 0n)),
  );
  for (const same of [text, decimal]) yield withArg(withText(subject, s, same), 0, 2, 10n);
}

export function* plainerCalls(subject: Case): Generator<Case> {
  const [s, , base] = subject.calls[0];
  for (const text of plainerNumberTexts(argText(subject, s))) yield withText(subject, s, text);
  if (base !== undefined) for (const other of [8n, 16n, 35n]) yield withArg(subject, 0, 2, other);
}
