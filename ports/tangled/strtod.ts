import type * as libc from '../index.js';
import { DOUBLE } from '../stdlib/float-rounding.js';
import { findFloat } from '../stdlib/float-syntax.js';
import { floatValue } from '../stdlib/float-value.js';
import { readString } from '../support/env.js';
import type { Env, Ptr } from '../types.js';

export const causes = [
  'no-form-feed', // \f is not skipped as space
  'no-leading-point', // a decimal needs a digit before its point
  'no-capital-exponent', // E starts no exponent
  'three-digit-exponent', // a decimal exponent ends after three digits
  'no-hex-fraction', // a hex number ends at its point
  'no-long-infinity', // only the inf of infinity is read
  'no-underscore-in-payload', // nan(...) takes only letters and digits
  'no-negative-zero', // the sign is applied by subtracting from 0
] as const;

export function portWith(has: (cause: (typeof causes)[number]) => boolean): Pick<typeof libc, 'strtod'> {
  const space = has('no-form-feed') ? /^[ \t\n\v\r]*/ : /^[ \t\n\v\f\r]*/;
  const significand = has('no-leading-point') ? /\d+(?:\.\d*)?/ : /\d+(?:\.\d*)?|\.\d+/;
  const letter = has('no-capital-exponent') ? 'e' : '[eE]';
  const exponent = `${letter}[-+]?\\d${has('three-digit-exponent') ? '{1,3}' : '+'}`;
  const hex = has('no-hex-fraction') ? /[\da-f]+/ : /[\da-f]+(?:\.[\da-f]*)?|\.[\da-f]+/;
  const forms = [
    new RegExp(`^0x(?:${hex.source})(?:p[-+]?\\d+)?`, 'i'),
    new RegExp(`^(?:${significand.source})(?:${exponent})?`),
    has('no-long-infinity') ? /^inf/i : /^inf(?:inity)?/i,
    has('no-underscore-in-payload') ? /^nan(?:\([a-z\d]*\))?/i : /^nan(?:\(\w*\))?/i,
  ];
  const zero = has('no-negative-zero') ? 0 : -0;

  function strtod(env: Env, s: Ptr, endptr: Ptr): number {
    const text = readString(env, s);
    const sign = space.exec(text)?.[0].length ?? 0;
    const start = text[sign] === '-' || text[sign] === '+' ? sign + 1 : sign;
    const rest = text.slice(start);
    const length = forms.map((form) => form.exec(rest)).find(Boolean)?.[0].length ?? 0;
    const end = length === 0 ? s : s + start + length;
    if (endptr !== 0) env.view.setUint32(endptr, end, true);
    if (length === 0) return 0;
    const magnitude = floatValue(env, DOUBLE, findFloat(env.mem, s + start, end));
    return text[sign] === '-' ? zero - magnitude : magnitude;
  }
  return { strtod };
}
