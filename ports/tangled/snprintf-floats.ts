import type * as libc from '../index.js';
import { convert } from '../stdio/print/convert.js';
import { roundToDigits, roundToPlaces, type Decimal } from '../stdio/print/decimal.js';
import type { Directive } from '../stdio/print/directive.js';
import type { Output } from '../stdio/print/output.js';
import { print } from '../stdio/print/print.js';
import type { Env } from '../types.js';

export const causes = [
  'one-digit-exponent', // 1e+5, as JavaScript writes it
  'javascript-infinity', // an infinity is spelled out
  'no-capital-f', // %F writes inf and nan in small letters
  'no-negative-zero', // -0 has no sign
  'late-small-exponent', // %g stays fixed down to 1e-6, as toPrecision does
  'no-alternate-point', // # keeps no point without digits after it
  'zero-padded-nan', // the 0 flag pads a NaN with zeros
  'precision-limit', // a precision past 100 throws, as in toFixed
] as const;

/** No double has a digit other than 0 this far after the point. */
const EXACT_PLACES = 1100;

/** The digits before the point, and `places` digits after it. */
function split({ digits, exponent }: Decimal, places: number): [string, string] {
  const point = Math.max(exponent, 0) + 1;
  const all = ('0'.repeat(Math.max(-exponent, 0)) + digits).padEnd(point + places, '0');
  return [all.slice(0, point), all.slice(point, point + places)];
}

export function portWith(has: (cause: (typeof causes)[number]) => boolean): Pick<typeof libc, 'snprintf'> {
  const exponentDigits = has('one-digit-exponent') ? 1 : 2;
  const infinity = has('javascript-infinity') ? 'infinity' : 'inf';
  const capitals = has('no-capital-f') ? 'EG' : 'EFG';
  const signedZeros = has('no-negative-zero') ? [] : [-0];
  const leastFixed = has('late-small-exponent') ? -6 : -4;
  const barePoint = has('no-alternate-point') ? '' : '.';
  const spacePadded = has('zero-padded-nan') ? [Infinity] : [Infinity, NaN];
  const mostPlaces = has('precision-limit') ? 100 : Infinity;

  /** The number up to its last stored digit, how many zeros follow, and the exponent. */
  function layOut(magnitude: number, directive: Directive): [string, number, string] {
    if (!Number.isFinite(magnitude)) return [Number.isNaN(magnitude) ? 'nan' : infinity, 0, ''];
    const style = directive.conversion.toLowerCase();
    let places = directive.precision < 0 ? 6 : directive.precision;
    if (places > mostPlaces) throw new RangeError(`cannot write ${magnitude} to ${places} places`);
    if (style === 'g') places = Math.max(places - 1, 0);
    const kept = Math.min(places, EXACT_PLACES);
    let decimal = style === 'f' ? roundToPlaces(magnitude, kept) : roundToDigits(magnitude, kept + 1);
    const { exponent } = decimal;
    let suffix = '';
    if (style === 'e' || (style === 'g' && (exponent < leastFixed || exponent > places))) {
      suffix = (exponent < 0 ? 'e-' : 'e+') + String(Math.abs(exponent)).padStart(exponentDigits, '0');
      decimal = { ...decimal, exponent: 0 };
    } else if (style === 'g') places -= exponent;
    const [whole, all] = split(decimal, Math.min(places, EXACT_PLACES));
    const trims = style === 'g' && !directive.alternate;
    const fraction = trims ? all.replace(/0+$/, '') : all;
    const point = fraction ? '.' : directive.alternate ? barePoint : '';
    return [whole + point + fraction, trims ? 0 : places - all.length, suffix];
  }

  function write(env: Env, out: Output, directive: Directive): void {
    if (!'fFeEgG'.includes(directive.conversion)) return convert(env, out, directive);
    const value = Number(directive.value);
    const magnitude = Math.abs(value);
    const sign = value < 0 || signedZeros.some((zero) => Object.is(zero, value)) ? '-' : directive.positive;
    const [body, zeros, suffix] = layOut(magnitude, directive);
    const capital = capitals.includes(directive.conversion);
    const zeroFill = directive.zero && !spacePadded.includes(magnitude);
    const padding = out.open(directive, sign, body.length + zeros + suffix.length, zeroFill);
    out.text(capital ? body.toUpperCase() : body);
    out.zeros(zeros);
    out.text(capital ? suffix.toUpperCase() : suffix);
    out.close(padding);
  }

  return { snprintf: (env, dst, size, format, ...args) => print(env, dst, size, format, args, write) };
}
