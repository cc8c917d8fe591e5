import type * as libc from '../index.js';
import { convert } from '../stdio/print/convert.js';
import type { Directive } from '../stdio/print/directive.js';
import type { Output } from '../stdio/print/output.js';
import { print } from '../stdio/print/print.js';
import { readString } from '../support/env.js';
import type { Env } from '../types.js';

export const causes = [
  'no-i-conversion', // %i throws
  'no-space-flag', // the space flag adds nothing
  'small-capital-prefix', // %#X starts with 0x
  'no-octal-alternate', // %#o adds no 0
  'hh-as-short', // hh narrows to 16 bits
  'zero-has-a-digit', // %.0d of 0 prints 0
  'no-character-width', // %c is not padded
  'string-precision-zero', // %.0s prints the whole string
] as const;

export function portWith(has: (cause: (typeof causes)[number]) => boolean): Pick<typeof libc, 'snprintf'> {
  const radixes: Partial<Record<string, number>> = { d: 10, u: 10, o: 8, x: 16, X: 16 };
  if (!has('no-i-conversion')) radixes.i = 10;
  const signs = { '': '', '+': '+', ' ': has('no-space-flag') ? '' : ' ' };
  const prefixes: Partial<Record<string, string>> = { x: '0x', X: has('small-capital-prefix') ? '0x' : '0X' };
  const forcedZeros: Partial<Record<string, number>> = has('no-octal-alternate') ? {} : { o: 1 };
  const sizes = { 8: has('hh-as-short') ? 16 : 8, 16: 16, 32: 32, 64: 64 };
  const zeroDigits = has('zero-has-a-digit') ? '0' : '';
  const padded = has('no-character-width') ? 's' : 'sc';
  const leastPrecision = has('string-precision-zero') ? 1 : 0;

  function writeText(env: Env, out: Output, directive: Directive): void {
    const { conversion, precision, value } = directive;
    const text =
      conversion === 'c'
        ? String.fromCharCode(Number(value) & 0xff)
        : readString(env, Number(value), precision >= leastPrecision ? precision : Infinity);
    const padding = padded.includes(conversion) ? out.open(directive, '', text.length, false) : 0;
    out.text(text);
    out.close(padding);
  }

  function writeInteger(out: Output, directive: Directive, radix: number): void {
    const { conversion, precision, alternate } = directive;
    const signed = 'di'.includes(conversion);
    const value = BigInt[signed ? 'asIntN' : 'asUintN'](sizes[directive.bits], BigInt(directive.value));
    const digits = value === 0n ? zeroDigits : (value < 0n ? -value : value).toString(radix);
    const forced = alternate && digits !== '0' ? (forcedZeros[conversion] ?? 0) : 0;
    const zeros = Math.max((precision < 0 ? 1 : precision) - digits.length, forced);
    let prefix = alternate && value !== 0n ? (prefixes[conversion] ?? '') : '';
    if (signed) prefix = value < 0n ? '-' : signs[directive.positive];
    const padding = out.open(directive, prefix, zeros + digits.length, directive.zero && precision < 0);
    out.zeros(zeros);
    out.text(conversion === 'X' ? digits.toUpperCase() : digits);
    out.close(padding);
  }

  return {
    snprintf: (env, dst, size, format, ...args) =>
      print(env, dst, size, format, args, (_, out, directive) => {
        const { conversion } = directive;
        const radix = radixes[conversion];
        if (radix !== undefined) writeInteger(out, directive, radix);
        else if ('sc'.includes(conversion)) writeText(env, out, directive);
        else if ('fFeEgGaAn%'.includes(conversion)) convert(env, out, directive);
        else throw new Error(`unknown conversion in "${readString(env, format)}"`);
      }),
  };
}
