import { clip } from '../../../base/text.js';
import { rememberShort } from '../../texts.js';
import {
  conversions,
  integerBytes,
  integerType,
  isFloat,
  isInteger,
  isOneOf,
  LENGTH,
  PLAIN_OR_LONG,
} from '../variadic.js';

/** A bracket stands for a scanset. */
export const CONVERSION = conversions(
  'duxoisc[fnegaXFEGA',
  { d: 4, i: 2, x: 2, c: 2, s: 3, '[': 3, f: 4, n: 2 },
  { '[': 'scanset', e: 'float > %e', g: 'float > %g', a: 'float > %a' },
);

export interface Conversion {
  /** The `n` of `%n$`, or 0. */
  readonly position: number;
  readonly suppressed: boolean;
  /** 0 when there is none. */
  readonly width: number;
  readonly length: string;
  /** One letter, or a whole scanset with its brackets. */
  readonly conversion: string;
}

/** A string is white space, `%%` or text to match, as it is written in the format. */
export type Piece = string | Conversion;

export const isConversion = (piece: Piece): piece is Conversion => typeof piece !== 'string';
export const isAssigned = (piece: Piece): piece is Conversion => isConversion(piece) && !piece.suppressed;

export function classOf({
  conversion,
}: Pick<Conversion, 'conversion'>): 'integer' | 'float' | 'text' | 'count' {
  return isInteger(conversion)
    ? 'integer'
    : isFloat(conversion)
      ? 'float'
      : conversion === 'n'
        ? 'count'
        : 'text';
}

/** The size of the number that a conversion stores; 1 for text. */
export function unitBytes(piece: Pick<Conversion, 'conversion' | 'length'>): number {
  const kind = classOf(piece);
  return kind === 'text' ? 1 : kind === 'float' ? (piece.length === 'l' ? 8 : 4) : integerBytes(piece.length);
}

const PLAIN = [''];

export function lengthsFor(piece: Pick<Conversion, 'conversion'>): readonly string[] {
  const kind = classOf(piece);
  return kind === 'text' ? PLAIN : kind === 'float' ? PLAIN_OR_LONG : LENGTH.texts;
}

export function pieceText(piece: Piece): string {
  if (!isConversion(piece)) return piece;
  const { position, suppressed, width, length, conversion } = piece;
  return `%${position ? `${position}$` : ''}${suppressed ? '*' : ''}${width || ''}${length}${conversion}`;
}

export const formatText = (pieces: readonly Piece[]): string =>
  pieces.reduce<string>((text, piece) => text + pieceText(piece), '');

/** For each piece, the index among the variadic arguments of its destination, or -1. */
export function destinationsOf(pieces: readonly Piece[]): number[] {
  let next = 0;
  return pieces.map((piece) => (!isAssigned(piece) ? -1 : piece.position ? piece.position - 1 : next++));
}

const members = new Uint8Array(256);
let listed = '';

/** Which bytes a scanset takes, until the next call. As in glibc, a dash between two bytes in ascending order is a range. */
export function scansetMembers(scanset: string): Uint8Array {
  if (scanset === listed) return members;
  listed = scanset;
  const negated = scanset[1] === '^';
  const list = scanset.slice(negated ? 2 : 1, -1);
  members.fill(Number(negated));
  for (let i = 0; i < list.length; i++) {
    const isRange = list[i] === '-' && i > 0 && i < list.length - 1 && list[i - 1] <= list[i + 1];
    const last = list.charCodeAt(isRange ? i + 1 : i);
    for (let byte = list.charCodeAt(isRange ? i - 1 : i); byte <= last; byte++)
      members[byte] = Number(!negated);
  }
  return members;
}

const isKnown = isOneOf(CONVERSION.texts.join(''));

function whyNot(piece: Conversion, text: string, width: string): string | undefined {
  const { conversion, length, suppressed } = piece;
  if (conversion === '[') return `a valid format, and the scanset of ${text} is not closed`;
  if (!isKnown(conversion)) return `a valid format, and ${text} is no conversion`;
  if (!lengthsFor(piece).includes(length))
    return `a valid format, and the length "${length}" is undefined in ${text}`;
  if (width !== '' && !(piece.width > 0 && piece.width < 2 ** 31))
    return `a valid format, and the width of ${text} is out of range`;
  return conversion === 'n' && (suppressed || width !== '')
    ? `a valid format, and ${text} is undefined: %n takes no * or width`
    : undefined;
}

const isLeftOut = ({ conversion, length }: Conversion): boolean =>
  /^[pCSb]$/.test(conversion) || /[Lqm'I]/.test(length) || (length === 'l' && /^[cs[]/.test(conversion));

const PIECE = new RegExp(
  String.raw`[ \t-\r]+|[^% \t-\r]+|%%|%(?:([1-9]\d*)\$)?(\*?)(\d*)([Lqm'I]|${LENGTH.pattern})(\[\^[^][^\]]*\]|\[[^^][^\]]*\]|[^]?)`,
  'g',
);

function parse(format: string): Piece[] | string {
  const pieces: Piece[] = [];
  let styles = 0;
  PIECE.lastIndex = 0;
  for (let match; (match = PIECE.exec(format));) {
    const text = match[0];
    if (match[5] === undefined) {
      pieces.push(text);
      continue;
    }
    const piece = {
      position: Number(match[1] ?? 0),
      suppressed: match[2] === '*',
      width: Number(match[3]),
      length: match[4],
      conversion: match[5],
    };
    const problem = whyNot(piece, clip(text, 40), match[3]);
    if (problem)
      return isLeftOut(piece) ? `a format that libcdiff covers, and ${clip(text, 40)} is left out` : problem;
    if (!piece.suppressed) styles |= piece.position > 0 ? 1 : 2;
    pieces.push(piece);
  }
  return styles === 3 ? 'a format that gives the position of every argument or of none' : pieces;
}

/** The pieces of a format, or what the function needs of it. */
export const parseFormat = rememberShort(parse);

export function scanfTypes(format: string): string[] {
  const pieces = parseFormat(format);
  if (typeof pieces === 'string') return [];
  const destinations = destinationsOf(pieces);
  const types: string[] = [];
  pieces.forEach((piece, i) => {
    if (!isAssigned(piece)) return;
    const kind = classOf(piece);
    const real = piece.length === 'l' ? 'double' : 'float';
    types[destinations[i]] =
      `${kind === 'text' ? 'char' : kind === 'float' ? real : integerType(piece.length, piece.conversion)} *`;
  });
  return types;
}

/** Where it is not 10. 0 leaves the choice to the prefix. */
export const BASES: Readonly<Record<string, number>> = { o: 8, x: 16, X: 16, i: 0 };
