import { EINVAL, ERANGE } from '../errno.js';
import type * as libc from '../index.js';
import { readString } from '../support/env.js';
import type { Env, Ptr } from '../types.js';

export const causes = [
  'no-vertical-tab', // \v is not skipped as space
  'no-plus-sign', // only a minus may lead
  'no-capital-prefix', // 0X is no prefix
  'no-octal', // base 0 reads a leading 0 as decimal
  'no-capital-digits', // only small letters are digits
  'symmetric-range', // LONG_MIN counts as out of range
  'bad-base-is-erange', // a bad base sets the wrong errno
  'end-after-space', // without digits, the end pointer has moved past the space and the sign
] as const;

const LONG_MAX = 2n ** 63n - 1n;

export function portWith(has: (cause: (typeof causes)[number]) => boolean): Pick<typeof libc, 'strtol'> {
  const space = has('no-vertical-tab') ? ' \t\n\f\r' : ' \t\n\v\f\r';
  const lead = new RegExp(`^[${space}]*[${has('no-plus-sign') ? '-' : '-+'}]?`);
  const hexPrefix = has('no-capital-prefix') ? /^0x[\da-fA-F]/ : /^0[xX][\da-fA-F]/;
  const baseAfterZero = has('no-octal') ? 10 : 8;
  const lowest = has('symmetric-range') ? -LONG_MAX : -LONG_MAX - 1n;
  const badBase = has('bad-base-is-erange') ? ERANGE : EINVAL;
  const rewinds = !has('end-after-space');
  const values = new Uint8Array(256).fill(255);
  for (let value = 0; value < 36; value++) {
    const digit = value.toString(36);
    values[digit.charCodeAt(0)] = value;
    if (!has('no-capital-digits')) values[digit.toUpperCase().charCodeAt(0)] = value;
  }

  function strtol(env: Env, s: Ptr, endptr: Ptr, base: number): bigint {
    if (base < 0 || base === 1 || base > 36) {
      env.errno = badBase;
      return 0n;
    }
    const text = readString(env, s);
    const head = lead.exec(text)?.[0] ?? '';
    let start = head.length;
    if ((base === 0 || base === 16) && hexPrefix.test(text.slice(start))) {
      base = 16;
      start += 2;
    }
    base ||= text[start] === '0' ? baseAfterZero : 10;

    let value = 0n;
    let end = start;
    for (let digit; (digit = values[text.charCodeAt(end)]) < base; end++)
      if (value < 2n ** 64n) value = value * BigInt(base) + BigInt(digit);
    if (endptr !== 0) env.view.setUint32(endptr, end === start && rewinds ? s : s + end, true);

    if (head.endsWith('-')) value = -value;
    if (value >= lowest && value <= LONG_MAX) return value;
    env.errno = ERANGE;
    return value < 0n ? -LONG_MAX - 1n : LONG_MAX;
  }
  return { strtol };
}
