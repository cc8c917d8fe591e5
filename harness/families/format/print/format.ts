import { clip } from '../../../base/text.js';
import type { Operand } from '../../../case/frame.js';
import { choice, marked, repeated } from '../../../contract/grammar/grammar.js';
import { rememberShort } from '../../texts.js';
import {
  conversions,
  integerBytes,
  integerType,
  isFloat,
  isOneOf,
  LENGTH,
  PLAIN_OR_LONG,
} from '../variadic.js';

export const CONVERSION = conversions(
  'duxocsfegainXFEGA',
  { d: 4, u: 2, x: 2, c: 2, s: 4, f: 4, e: 2, g: 3, a: 2 },
  { n: '%n', e: 'float > exponent', g: 'float > %g', a: 'float > %a' },
);
export const FLAG = choice(
  ...[...'-+ #0'].map((flag) => [flag, 1, `flag ${flag === ' ' ? 'space' : flag}`] as const),
);
export const FLAGS = marked(repeated(FLAG), (flags) => [
  new Set(flags).size < flags.length && 'repeated flag',
]);

/** A width or a precision: absent, written out, or taken from the variadic argument of this index. */
export type Amount = undefined | number | { readonly arg: number };

/** The variadic arguments start at `args[first]`. */
export const amountOf = (amount: Amount, args: readonly Operand[], first: number): number | undefined =>
  typeof amount === 'object' ? args[first + amount.arg].value : amount;

export interface Directive {
  readonly text: string;
  readonly flags: string;
  readonly width: Amount;
  readonly precision: Amount;
  /** The precision is a point alone, which stands for 0. */
  readonly bare: boolean;
  readonly length: string;
  readonly conversion: string;
  readonly type: ArgType;
  /** Among the variadic arguments, from 0. */
  readonly arg: number;
  readonly positional: boolean;
}

/** A string is text that is copied, as it is written in the format. */
export type Piece = string | Directive;

export type ArgType = 'int' | 'long' | 'double' | 'string' | 'wide string' | 'count';

/** The digits of the largest double, with its sign and its point. */
export const LONGEST_NUMBER = 320;

export const isText = isOneOf('cs');
const isDecimal = isOneOf('diu');
const isKnown = isOneOf(CONVERSION.texts.join(''));

export function typeOf({ conversion, length }: Pick<Directive, 'conversion' | 'length'>): ArgType {
  if (isFloat(conversion)) return 'double';
  if (conversion === 's') return length === 'l' ? 'wide string' : 'string';
  if (conversion === 'n') return 'count';
  return integerBytes(length) === 8 && conversion !== 'c' ? 'long' : 'int';
}

/** A port gets `%lc` and `%ls` only if it has this too. */
export const WIDE_PORT = 'wcrtomb';

export const isWide = ({ conversion, length }: Pick<Directive, 'conversion' | 'length'>): boolean =>
  length === 'l' && isText(conversion);

/** The flags that C defines for a conversion. */
export function flagsFor(conversion: string): string {
  return conversion === 'n' ? '' : isText(conversion) ? '-+ ' : isDecimal(conversion) ? '-+ 0' : '-+ 0#';
}

export function lengthsFor(conversion: string): readonly string[] {
  return isFloat(conversion) || isText(conversion) ? PLAIN_OR_LONG : LENGTH.texts;
}

function whyNot({ text, flags, width, precision, length, conversion }: Directive): string | undefined {
  if (!isKnown(conversion)) return `a valid format, and ${text} is no conversion`;
  for (let i = 0; i < flags.length; i++)
    if (!flagsFor(conversion).includes(flags[i]))
      return `a valid format, and the flag "${flags[i]}" is undefined in ${text}`;
  if (!lengthsFor(conversion).includes(length))
    return `a valid format, and the length "${length}" is undefined in ${text}`;
  if (precision !== undefined && (conversion === 'c' || conversion === 'n'))
    return `a valid format, and a precision is undefined in ${text}`;
  return width !== undefined && conversion === 'n'
    ? `a valid format, and a width is undefined in ${text}`
    : undefined;
}

const isLeftOut = ({ flags, length, conversion }: Directive): boolean =>
  /[pmCSbB]/.test(conversion) || /['I]/.test(flags) || /[LqZ]/.test(length);

/** It also takes what is left out, so that an error can name it. */
const PIECE = new RegExp(
  String.raw`[^%]+|%%|%(?:([1-9]\d*)\$)?((?:${FLAG.pattern}|['I])*)(\*(?:[1-9]\d*\$)?|\d+)?(?:\.(\*(?:[1-9]\d*\$)?|\d*))?([LqZ]|${LENGTH.pattern})([^]?)`,
  'g',
);

/** For a format with positions, which can take an argument twice or not at all. */
function whyNotPlaced(pieces: readonly Piece[]): string | undefined {
  const types = new Map<number, string>();
  for (const piece of pieces) {
    if (typeof piece === 'string') continue;
    const { text, type, length, width, precision } = piece;
    for (const user of [piece, width, precision]) {
      if (typeof user !== 'object') continue;
      const used = user !== piece ? 'int' : type === 'count' ? `count${length}` : type;
      if ((types.get(user.arg) ?? used) !== used)
        return `one type for argument ${user.arg + 1}, but ${text} takes it as another`;
      types.set(user.arg, used);
    }
  }
  for (let arg = 0; arg < types.size; arg++)
    if (!types.has(arg))
      return `a format that uses every argument up to its last, but argument ${arg + 1} is skipped`;
  return undefined;
}

function parse(format: string): Piece[] | string {
  const pieces: Piece[] = [];
  let next = 0;
  let positional = false;
  const take = (position: string | undefined): number => {
    positional ||= Boolean(position);
    return position ? parseInt(position) - 1 : next++;
  };
  const amount = (text: string | undefined): Amount =>
    text === undefined ? undefined : text[0] === '*' ? { arg: take(text.slice(1)) } : Number(text);
  PIECE.lastIndex = 0;
  for (let match; (match = PIECE.exec(format));) {
    if (match[6] === undefined) {
      pieces.push(match[0]);
      continue;
    }
    const width = amount(match[3]);
    const precision = amount(match[4]);
    const directive = {
      text: clip(match[0], 40),
      flags: match[2],
      width,
      precision,
      bare: match[4] === '',
      length: match[5],
      conversion: match[6],
      type: typeOf({ conversion: match[6], length: match[5] }),
      arg: take(match[1]),
      positional: Boolean(match[1]),
    };
    const problem = whyNot(directive);
    if (problem)
      return isLeftOut(directive)
        ? `a format that libcdiff covers, and ${directive.text} is left out`
        : problem;
    pieces.push(directive);
  }
  if (!positional) return pieces;
  return next > 0
    ? 'a format that gives the position of every argument or of none'
    : (whyNotPlaced(pieces) ?? pieces);
}

/** The pieces of a format, or what the function needs of it. */
export const parseFormat = rememberShort(parse);

/**
 * Whether `%#g` rounds this value up to a power of ten that needs an exponent. glibc then prints too few digits,
 * so a destination must have more room than glibc would take.
 */
export function carriesIntoExponent(
  { flags, conversion }: Pick<Directive, 'flags' | 'conversion'>,
  digits: number,
  value: number,
): boolean {
  return (
    (conversion === 'g' || conversion === 'G') &&
    flags.includes('#') &&
    Math.abs(value) < 10 ** digits &&
    Math.abs(value) >= 10 ** digits - 0.5
  );
}

/** In a format with positions, glibc pads such a field with zeros on the right, or for `%a` not at all. */
export function padsFloatLeftward(
  { flags, conversion }: Pick<Directive, 'flags' | 'conversion'>,
  width: number,
): boolean {
  return width < 0 && isFloat(conversion) && flags.includes('0') && !flags.includes('-');
}

/** How many significant digits `%g` prints at a precision. */
export function significantDigits(precision: number | undefined): number {
  return precision === undefined || precision < 0 ? 6 : Math.max(1, precision);
}

export function printfTypes(format: string): string[] {
  const pieces = parseFormat(format);
  const types: string[] = [];
  for (const piece of typeof pieces === 'string' ? [] : pieces) {
    if (typeof piece === 'string') continue;
    const { width, precision, length, conversion, arg } = piece;
    for (const star of [width, precision]) if (typeof star === 'object') types[star.arg] = 'int';
    types[arg] ??= {
      'wide string': 'wchar_t *',
      int: isWide(piece) ? 'wint_t' : length === '' ? integerType(length, conversion) : 'int',
      long: integerType(length, conversion),
      double: 'double',
      string: 'char *',
      count: `${integerType(length, conversion)} *`,
    }[piece.type];
  }
  return types;
}
