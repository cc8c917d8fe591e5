import type { Env, Ptr, Variadic } from '../types.js';
import { writeString } from './env.js';
import { decline } from './limits.js';
import { boundedString } from './observer.js';

/** What a `printf`, a `scanf` or a `strftime` offers. A case that uses anything else is declined. */
export interface FormatLimits {
  /** Such as `'dsf'`; `[` stands for scansets. The default is all but `n`, or for `strftime` all but `Z`. */
  readonly conversions?: string;
  /** Such as `'-0'`; for `scanf`, `*` is the only flag, and for `strftime`, `E` and `O` count as flags. The default is all. */
  readonly flags?: string;
  /** Such as `['l', 'll']`. The default is all. */
  readonly lengths?: readonly string[];
  /** Whether it takes a width or a precision from `*`. The default is that it does. */
  readonly star?: boolean;
  /** For `strftime`: whether it takes a width. The default is that it does. */
  readonly widths?: boolean;
  /** Whether it takes positions, as in `%1$d`. The default is that it does. */
  readonly positional?: boolean;
  /** Whether it takes 64-bit integers as `bigint`. Otherwise they come as numbers, and any that is not exact is declined. */
  readonly bigint?: boolean;
}

export type FormatValue = string | number | bigint;

function requireOffered(
  limits: FormatLimits,
  position: string | undefined,
  flags: string,
  length: string,
  conversion: string,
): void {
  if (conversion === 'n' || limits.conversions?.includes(conversion) === false)
    decline(`the conversion %${conversion}`);
  for (const flag of flags) if (limits.flags?.includes(flag) === false) decline(`the flag "${flag}"`);
  if (length !== '' && limits.lengths?.includes(length) === false) decline(`the length ${length}`);
  if (position !== undefined && limits.positional === false) decline('positional arguments');
}

function integerValue(value: Variadic, conversion: string, limits: FormatLimits): number | bigint {
  const signed = conversion === 'd' || conversion === 'i';
  if (typeof value === 'number') return conversion === 'c' ? value & 0xff : signed ? value : value >>> 0;
  const wide = signed ? BigInt.asIntN(64, value) : BigInt.asUintN(64, value);
  if (limits.bigint) return wide;
  return Number.isSafeInteger(Number(wide)) ? Number(wide) : decline('an integer past 2^53');
}

const PRINT_DIRECTIVE =
  /%%|%(\d+\$)?([-+ #0]*)(\*(?:\d+\$)?|\d+)?(?:\.(\*(?:\d+\$)?|\d*))?(hh|ll|[hljzt]|)([^])/g;

/** The variadic arguments as JavaScript values, each as its conversion reads it. */
export function printValues(
  env: Env,
  format: string,
  args: readonly Variadic[],
  limits: FormatLimits,
): FormatValue[] {
  const values: FormatValue[] = [...args];
  const converted = new Set<number>();
  let next = 0;
  const take = (position: string | undefined): number => (position ? parseInt(position) - 1 : next++);
  for (const [, position, flags, width, precision, length, conversion] of format.matchAll(PRINT_DIRECTIVE)) {
    if (conversion === undefined) continue;
    requireOffered(limits, position, flags, length, conversion);
    if (length === 'l' && 'cs'.includes(conversion)) decline('wide characters');
    const amounts = [width, precision].map((amount) => {
      if (!amount?.startsWith('*')) return amount === undefined ? -1 : Number(amount);
      if (limits.star === false) decline('a * width or precision');
      const at = take(amount.slice(1));
      if (values[at] !== args[at]) decline('one argument read as two types');
      converted.add(at);
      return Number(args[at]);
    });
    const index = take(position);
    const earlier = converted.has(index) ? values[index] : undefined;
    if (conversion === 's') {
      const text = boundedString(env, args[index] as Ptr, amounts[1] < 0 ? Infinity : amounts[1]);
      if (typeof earlier !== 'string' || text.length > earlier.length) values[index] = text;
    } else if ('diuoxXc'.includes(conversion)) {
      values[index] = integerValue(args[index], conversion, limits);
      if (earlier !== undefined && earlier !== values[index]) decline('one argument read as two types');
    }
    converted.add(index);
  }
  return values;
}

const SCAN_DIRECTIVE = /%%|%(\d+\$)?(\*?)(\d*)(hh|ll|[hljzt]|)(\[\^?[^][^\]]*\]|[^])/g;
const INTEGER_BYTES: Readonly<Record<string, number>> = { hh: 1, h: 2, '': 4 };

function store(env: Env, dst: Ptr, length: string, conversion: string, value: FormatValue): void {
  const { mem, view } = env;
  if (conversion === 'c')
    [...(typeof value === 'string' ? value : String.fromCharCode(Number(value)))].forEach(
      (letter, i) => (mem[dst + i] = letter.charCodeAt(0)),
    );
  else if (conversion === 's' || conversion === '[') writeString(env, dst, String(value));
  else if (!'diuoxX'.includes(conversion))
    view[length === 'l' ? 'setFloat64' : 'setFloat32'](dst, Number(value), true);
  else if (typeof value !== 'bigint' && !Number.isInteger(value))
    throw new TypeError(`the value for %${conversion} is not an integer`);
  else
    for (let i = 0; i < (INTEGER_BYTES[length] ?? 8); i++)
      mem[dst + i] = Number((BigInt(value) >> BigInt(8 * i)) & 0xffn);
}

/** For each conversion that assigns, in order: a function that stores its value. */
export function scanStores(
  env: Env,
  format: string,
  pointers: readonly Ptr[],
  limits: FormatLimits,
): ((value: FormatValue) => void)[] {
  const stores = [];
  for (const [, position, suppressed, , length, conversion] of format.matchAll(SCAN_DIRECTIVE)) {
    if (conversion === undefined) continue;
    requireOffered(limits, position, suppressed, length, conversion[0]);
    const dst: Ptr = pointers[position ? parseInt(position) - 1 : stores.length];
    if (!suppressed) stores.push((value: FormatValue) => store(env, dst, length, conversion[0], value));
  }
  return stores;
}
