// The package export libcdiff/adapters: it makes ports of functions that work on JavaScript's strings, numbers and dates.
import { ENOMEM } from '../errno.js';
import type { Env, Ptr, Size, Variadic } from '../types.js';
import { dateFor } from './dates.js';
import { readString, writeString } from './env.js';
import { type FormatLimits, type FormatValue, printValues, scanStores } from './formats.js';
import { decline, type Omission, without } from './limits.js';
import { MATH_SHAPES, type MathFunctions } from './math.js';
import { boundedString, type Observer, observerOf } from './observer.js';

export { decline, without };

export interface AdaptOptions extends FormatLimits {
  readonly without?: readonly Omission[];
}

/** An index, or the text from there on. Anything negative, `null`, `undefined` or `false` is no match. */
type Found = number | string | null | undefined | false;
/** `end` is how many characters were read. */
type Parsed =
  number | bigint | { readonly value: number | bigint; readonly end?: number; readonly errno?: number };

/** The form that each function has on strings, in which a character stands for a byte. */
export type StringFunctions = Record<'strlen', (s: string) => number> &
  Record<'strnlen', (s: string, n: number) => number> &
  Record<
    'strcmp' | 'strcoll' | 'strcasecmp' | 'strverscmp' | 'strspn' | 'strcspn',
    (a: string, b: string) => number
  > &
  Record<'strncmp' | 'strncasecmp', (a: string, b: string, n: number) => number> &
  Record<'strchr' | 'strchrnul' | 'strrchr' | 'index' | 'rindex', (s: string, c: string) => Found> &
  Record<'strstr' | 'strcasestr' | 'strpbrk', (s: string, other: string) => Found> &
  Record<'strcpy' | 'strdup', (s: string) => string> &
  Record<'strndup', (s: string, n: number) => string> &
  Record<'strcat', (dst: string, src: string) => string> &
  Record<'strncat', (dst: string, src: string, n: number) => string> &
  Record<
    `is${'alnum' | 'alpha' | 'blank' | 'cntrl' | 'digit' | 'graph' | 'lower' | 'print' | 'punct' | 'space' | 'upper' | 'xdigit'}`,
    (c: string) => boolean | number
  > &
  Record<'tolower' | 'toupper', (c: string) => string> &
  Record<'atoi' | 'atol' | 'atoll' | 'atof' | 'strtod' | 'strtof', (s: string) => Parsed> &
  Record<'strtol' | 'strtoll' | 'strtoul' | 'strtoull', (s: string, base: number) => Parsed> &
  Record<'snprintf' | 'sprintf' | 'asprintf', (format: string, ...args: FormatValue[]) => string> &
  Record<'sscanf', (s: string, format: string) => readonly FormatValue[] | null> &
  Record<'strftime', (format: string, date: Date) => string>;

type Forms = StringFunctions & MathFunctions;

/** A function of a port: it takes an `Env`, and then the C arguments. */
export type PortFunction = (env: Env, ...args: never[]) => number | bigint;

type Shape<Name extends keyof StringFunctions> = ShapeOf<StringFunctions[Name]>;
type ShapeOf<Inner> = (inner: Inner, options: AdaptOptions) => PortFunction;

function pointerTo(env: Env, s: Ptr, found: Found): Ptr {
  if (typeof found === 'string') return s + readString(env, s).length - found.length;
  return typeof found !== 'number' || found < 0 ? 0 : s + found;
}

/** Without room, it fails as `strdup` does. */
function duplicate(env: Env, text: string): Ptr {
  const block = env.malloc(text.length + 1);
  if (block === 0) env.errno = ENOMEM;
  return block && writeString(env, block, text);
}

/** A value of the wrong type is left as it is, for the comparison to report. */
function parsed(env: Env, result: Parsed, long: boolean, s: Ptr, endPointer: Ptr): number | bigint {
  const { value, end, errno } =
    typeof result === 'object' && result !== null
      ? result
      : { value: result, end: undefined, errno: undefined };
  if (end !== undefined && endPointer !== 0) env.view.setUint32(endPointer, s + end, true);
  if (errno !== undefined) env.errno = errno;
  return long && Number.isInteger(value) ? BigInt(value) : value;
}

function printed(
  env: Env,
  inner: StringFunctions['sprintf'],
  format: Ptr,
  args: readonly Variadic[],
  options: AdaptOptions,
): string {
  const text = readString(env, format);
  return inner(text, ...printValues(env, text, args, options));
}

const character = (c: number): string =>
  c < 0 ? decline('EOF, which is no character') : String.fromCharCode(c);

const pair: ShapeOf<StringFunctions['strcmp']> = (inner) => (env, a: Ptr, b: Ptr) =>
  inner(readString(env, a), readString(env, b));
const boundedPair: ShapeOf<StringFunctions['strncmp']> = (inner) => (env, a: Ptr, b: Ptr, n: Size) =>
  inner(boundedString(env, a, n), boundedString(env, b, n), n);
const find: ShapeOf<StringFunctions['strchr']> = (inner) => (env, s: Ptr, c: number) =>
  pointerTo(env, s, inner(readString(env, s), String.fromCharCode(c & 0xff)));
const search: ShapeOf<StringFunctions['strstr']> = (inner) => (env, s: Ptr, other: Ptr) =>
  pointerTo(env, s, inner(readString(env, s), readString(env, other)));
const test: ShapeOf<StringFunctions['isalpha']> = (inner) => (_, c: number) => Number(inner(character(c)));
const mapping: ShapeOf<StringFunctions['tolower']> = (inner) => (_, c: number) =>
  inner(character(c)).charCodeAt(0);
const ato =
  (long: boolean): ShapeOf<StringFunctions['atoi']> =>
  (inner) =>
  (env, s: Ptr) =>
    parsed(env, inner(readString(env, s)), long, s, 0);
const strtoFloat: ShapeOf<StringFunctions['strtod']> = (inner) => (env, s: Ptr, end: Ptr) =>
  parsed(env, inner(readString(env, s)), false, s, end);
const strtoInteger: ShapeOf<StringFunctions['strtol']> = (inner) => (env, s: Ptr, end: Ptr, base: number) =>
  parsed(env, inner(readString(env, s), base), true, s, end);

function each<Name extends keyof StringFunctions>(
  names: readonly Name[],
  shape: ShapeOf<StringFunctions[NoInfer<Name>]>,
): { [One in Name]: Shape<One> } {
  return Object.fromEntries(names.map((name) => [name, shape])) as { [One in Name]: Shape<One> };
}

const SHAPES: { readonly [Name in keyof StringFunctions]: Shape<Name> } = {
  strlen: (inner) => (env, s: Ptr) => inner(readString(env, s)),
  strnlen: (inner) => (env, s: Ptr, n: Size) => inner(boundedString(env, s, n), n),
  ...each(['strcmp', 'strcoll', 'strcasecmp', 'strverscmp', 'strspn', 'strcspn'], pair),
  ...each(['strncmp', 'strncasecmp'], boundedPair),
  ...each(['strchr', 'strchrnul', 'strrchr', 'index', 'rindex'], find),
  ...each(['strstr', 'strcasestr', 'strpbrk'], search),
  strcpy: (inner) => (env, dst: Ptr, src: Ptr) => writeString(env, dst, inner(readString(env, src))),
  strdup: (inner) => (env, s: Ptr) => duplicate(env, inner(readString(env, s))),
  strndup: (inner) => (env, s: Ptr, n: Size) => duplicate(env, inner(boundedString(env, s, n), n)),
  strcat: (inner) => (env, dst: Ptr, src: Ptr) =>
    writeString(env, dst, inner(readString(env, dst), readString(env, src))),
  strncat: (inner) => (env, dst: Ptr, src: Ptr, n: Size) =>
    writeString(env, dst, inner(readString(env, dst), boundedString(env, src, n), n)),
  ...each(
    [
      'isalnum',
      'isalpha',
      'isblank',
      'iscntrl',
      'isdigit',
      'isgraph',
      'islower',
      'isprint',
      'ispunct',
      'isspace',
      'isupper',
      'isxdigit',
    ],
    test,
  ),
  ...each(['tolower', 'toupper'], mapping),
  ...each(['atoi', 'atof'], ato(false)),
  ...each(['atol', 'atoll'], ato(true)),
  ...each(['strtod', 'strtof'], strtoFloat),
  ...each(['strtol', 'strtoll', 'strtoul', 'strtoull'], strtoInteger),
  snprintf:
    (inner, options) =>
    (env, dst: Ptr, size: Size, format: Ptr, ...args: Variadic[]) => {
      const text = printed(env, inner, format, args, options);
      if (size > 0) writeString(env, dst, text.slice(0, size - 1));
      return text.length;
    },
  sprintf:
    (inner, options) =>
    (env, dst: Ptr, format: Ptr, ...args: Variadic[]) => {
      const text = printed(env, inner, format, args, options);
      writeString(env, dst, text);
      return text.length;
    },
  asprintf:
    (inner, options) =>
    (env, out: Ptr, format: Ptr, ...args: Variadic[]) => {
      const text = printed(env, inner, format, args, options);
      const block = duplicate(env, text);
      if (block === 0) return -1;
      env.view.setUint32(out, block, true);
      return text.length;
    },
  sscanf:
    (inner, options) =>
    (env, s: Ptr, format: Ptr, ...pointers: Ptr[]) => {
      const text = readString(env, format);
      const stores = scanStores(env, text, pointers, options);
      const values = inner(readString(env, s), text);
      values?.forEach((value, i) => stores.at(i)?.(value));
      return values?.length ?? -1;
    },
  strftime: (inner, options) => (env, dst: Ptr, size: Size, format: Ptr, tm: Ptr) => {
    const given = readString(env, format);
    const text = inner(given, dateFor(env, given, tm, options));
    if (text.length >= size) return 0;
    writeString(env, dst, text);
    return text.length;
  },
};

/** Makes a port of the C function `name` from its counterpart on JavaScript's own values, which the port has as `inner`. */
export function adapt<Name extends keyof Forms>(
  name: Name,
  inner: Forms[Name],
  options: AdaptOptions = {},
): PortFunction & { readonly inner: Forms[Name] } {
  const shape = Object.hasOwn(SHAPES, name) ? SHAPES[name as keyof StringFunctions] : MATH_SHAPES.get(name);
  if (!shape)
    throw new RangeError(
      `adapt has no form on strings for "${name}". Write its port on Env, with the helpers of libcdiff/env.`,
    );
  if (typeof inner !== 'function')
    throw new TypeError(`adapt needs a function for ${name}, but is given ${typeof inner}`);
  let observer: Observer | undefined;
  const observed = (...args: never[]): unknown => {
    const gave: unknown[] = [];
    if (observer) observer.call = { name, inner, args, gave };
    return (gave[0] = (inner as (...args: never[]) => unknown)(...args));
  };
  const shaped = (shape as ShapeOf<typeof observed>)(observed, options);
  const port: PortFunction = (env, ...args) => {
    observer = observerOf(env);
    return shaped(env, ...args);
  };
  // A function on numbers has no way to set errno.
  const omissions = new Set<Omission>([
    ...(options.without ?? []),
    ...(MATH_SHAPES.has(name) ? (['errno'] as const) : []),
  ]);
  return Object.assign(without([...omissions], port), { inner });
}
