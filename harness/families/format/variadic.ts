import { type Arg, bufferIndex, type Case, isPointer } from '../../case/case.js';
import { type Scalar, scalarField, type View } from '../../case/fields.js';
import { type Frame, Kind, type Operand } from '../../case/frame.js';
import { isAligned, KIND_NAMES, overlaps, tooSmall, unterminated } from '../../contract/check.js';
import { choice, type Choice, marked } from '../../contract/grammar/grammar.js';
import { operandText } from '../texts.js';

export const LENGTH = choice(
  '',
  ['l', 1, 'length l'],
  ['h', 1, 'length h'],
  ['hh', 1, 'length h > length hh'],
  ...['ll', 'z', 'j', 't'].map((length) => [length, 1, `length l > length ${length}`] as const),
);

export const PLAIN_OR_LONG = ['', 'l'];

/** The letters of conversions, simplest first, with their weights. A capital has its small letter's traits too. */
export function conversions(
  order: string,
  weights: Readonly<Record<string, number>>,
  own: Readonly<Record<string, string>>,
): Choice {
  const traits: Readonly<Record<string, string>> = {
    i: '%i',
    u: 'unsigned',
    x: 'unsigned > %x',
    o: 'unsigned > %o',
    s: '%s',
    c: '%c',
    f: 'float',
    ...own,
  };
  const options = [...order].map(
    (letter) => [letter, weights[letter] ?? 1, traits[letter.toLowerCase()]] as const,
  );
  return marked(choice(...options), (letter) => [/[A-Z]/.test(letter) && 'capital conversion']);
}

/** The size of the integer type that a length modifier names. */
export function integerBytes(length: string): number {
  return length === '' ? 4 : length === 'h' ? 2 : length === 'hh' ? 1 : 8;
}

/** A test of a conversion's first character. */
export function isOneOf(letters: string): (conversion: string) => boolean {
  const table = Uint8Array.from({ length: 256 }, (_, code) =>
    Number(letters.includes(String.fromCharCode(code))),
  );
  return (conversion) => table[conversion.charCodeAt(0)] === 1;
}

export const isFloat = isOneOf('fFeEgGaA');
export const isInteger = isOneOf('diuoxX');

/** Whether a length modifier names a type that has 32 bits where `long` has. */
export const isLikeLong = (length: string): boolean => /^[lzt]$/.test(length);

/** The format's pieces, or what the function needs of it. */
export function readFormat<Piece>(
  operand: Operand,
  parse: (text: string) => Piece[] | string,
): Piece[] | string {
  if (operand.kind !== Kind.Pointer) return 'a format';
  operand.measure(1, true);
  operand.extent = operand.length + 1;
  return operand.length === operand.size ? unterminated(operand) : parse(operandText(operand));
}

export function wrongArgument(directive: string, wanted: string, operand: Operand | undefined): string {
  return `${wanted} for ${directive}, but ${operand ? `is given ${KIND_NAMES[operand.kind]}` : 'there are too few arguments'}`;
}

/** Checks a pointer through which a conversion stores `bytes`, at a multiple of `alignment`. */
export function checkStore<Directive>(
  frame: Frame,
  directive: Directive,
  spell: (directive: Directive) => string,
  operand: Operand | undefined,
  bytes: number,
  alignment: number,
): string | undefined {
  if (operand?.kind !== Kind.Pointer) return wrongArgument(spell(directive), 'a buffer', operand);
  operand.measure(1, false);
  operand.extent = bytes;
  if (operand.size < bytes) return tooSmall(`store for ${spell(directive)}`, bytes, operand);
  return isAligned(frame, operand, alignment)
    ? undefined
    : `"${operand.block.name}" to be aligned to ${alignment} bytes for ${spell(directive)}`;
}

export function checkApart(written: readonly Operand[], read: readonly Operand[]): string | undefined {
  for (let i = 0; i < written.length; i++) {
    for (let j = 0; j < read.length; j++)
      if (read[j] !== written[i] && overlaps(written[i], read[j]))
        return `what it writes not to overlap its other arguments, but they do in "${written[i].block.name}"`;
  }
  return undefined;
}

/** By length modifier: the signed type and the unsigned one. */
const INTEGERS: Readonly<Record<string, readonly [string, string]>> = {
  hh: ['signed char', 'unsigned char'],
  h: ['short', 'unsigned short'],
  '': ['int', 'unsigned'],
  l: ['long', 'unsigned long'],
  ll: ['long long', 'unsigned long long'],
  j: ['intmax_t', 'uintmax_t'],
  z: ['ssize_t', 'size_t'],
  t: ['ptrdiff_t', 'size_t'],
};

export const integerType = (length: string, conversion: string): string =>
  INTEGERS[length][Number('uoxX'.includes(conversion))];

/** The number that a conversion stores through an argument, in `bytes`. */
export function storedView(subject: Case, arg: Arg | undefined, conversion: string, bytes: number): View[] {
  if (!isPointer(arg)) return [];
  const type = isFloat(conversion)
    ? bytes === 4
      ? 'float'
      : 'double'
    : (`${'uoxX'.includes(conversion) ? 'u' : ''}int${8 * bytes}` as Scalar);
  return [{ buffer: bufferIndex(subject, arg), offset: arg.offset, fields: [scalarField(type)] }];
}
