// Follows a format over its input without converting anything, to learn which text each conversion takes.
import { gather } from '../../../base/groups.js';
import { magnitudeOf } from '../../number/syntax.js';
import { classOf, type Conversion, isConversion, type Piece, scansetMembers, unitBytes } from './format.js';

/** The text that one conversion takes. */
export interface Item {
  readonly index: number;
  readonly piece: Conversion;
  readonly text: string;
  /** Where in the input the text starts. */
  readonly at: number;
  /**
   * Where C and older glibc part ways. glibc takes an `unfinished` number and a `short` `%c` as a match, where C
   * fails, and it stops before the `payload` of a NaN, which is the text from its parenthesis on.
   */
  readonly quirk?: 'unfinished' | 'short' | 'payload';
  readonly payload?: string;
}

const INTEGERS: Readonly<Record<string, RegExp>> = {
  d: /^[+-]?\d+/,
  u: /^[+-]?\d+/,
  o: /^[+-]?[0-7]+/,
  x: /^[+-]?(?:0x[\da-f]*|[\da-f]+)/i,
  i: /^[+-]?(?:0x[\da-f]*|0[0-7]*|\d+)/i,
};
const FLOAT =
  /^[+-]?(?:0x(?:(?:[\da-f]+(?:\.[\da-f]*)?|\.[\da-f]+)(?:p[+-]?\d*)?|\.?)|(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d*)?|infinity|inf(?!i)|nan)/i;

const isSpace = (code: number): boolean => code === 0x20 || (code >= 0x09 && code <= 0x0d);

function skipSpace(input: string, at: number): number {
  while (at < input.length && isSpace(input.charCodeAt(at))) at++;
  return at;
}

function readText({ conversion, width }: Conversion, field: string): string {
  if (conversion === 'c') return field.slice(0, width || 1);
  const members = conversion === 's' ? undefined : scansetMembers(conversion);
  let length = 0;
  for (; length < field.length; length++) {
    const code = field.charCodeAt(length);
    if (members ? members[code] !== 1 : isSpace(code)) break;
  }
  return field.slice(0, length);
}

/** An empty text is a failure. */
function readItem(index: number, piece: Conversion, input: string, at: number): Item {
  const { conversion, width } = piece;
  const field = input.slice(at, width ? at + width : input.length);
  const kind = classOf(piece);
  const text =
    kind === 'text'
      ? readText(piece, field)
      : ((kind === 'float' ? FLOAT : INTEGERS[conversion === 'X' ? 'x' : conversion]).exec(field)?.[0] ?? '');
  const item = (quirk?: Item['quirk'], payload?: string, taken = text): Item => ({
    index,
    piece,
    text: taken,
    at,
    quirk,
    payload,
  });
  if (kind === 'text') return item(conversion === 'c' && field.length < width ? 'short' : undefined);
  const last = text === '' ? '0' : text[text.length - 1];
  if (last >= '0' && last <= '9') return item();
  const isBarePrefix = last === 'x' || last === 'X';
  if (kind === 'integer') return item(isBarePrefix ? 'unfinished' : undefined);
  const payload = /nan$/i.test(text) ? /^\(\w*\)?/.exec(field.slice(text.length))?.[0] : undefined;
  if (payload) return item('payload', payload);
  // glibc reads a bare 0x as 0 only when the width ends at the x.
  if (isBarePrefix) return item('unfinished', undefined, width === text.length ? text.slice(0, -1) : '');
  return item((/x/i.test(text) ? /(x\.|p[+-]?)$/i : /e[+-]?$/i).test(text) ? 'unfinished' : undefined);
}

/** Where a walk ended: the index of the piece that failed, or one past the last, and the place in the input. */
export interface Halt {
  readonly index: number;
  readonly at: number;
  /** It failed on this quirk. */
  readonly item?: Item;
}

/**
 * The items that a reader takes, from a place on. At a quirk for which it is `lax`, it does as glibc 2.36 does, and
 * otherwise as C says.
 */
export function walk(
  pieces: readonly Piece[],
  input: string,
  lax: (item: Item) => boolean = () => true,
  from: Halt = { index: 0, at: 0 },
): { items: Item[]; halt: Halt } {
  const items: Item[] = [];
  let { index, at } = from;
  for (; index < pieces.length; index++) {
    const piece = pieces[index];
    if (!isConversion(piece)) {
      const literal = piece === '%%' ? '%' : isSpace(piece.charCodeAt(0)) ? '' : piece;
      if (literal !== piece) at = skipSpace(input, at);
      if (!input.startsWith(literal, at)) break;
      at += literal.length;
    } else if (piece.conversion !== 'n') {
      if (piece.conversion !== 'c' && piece.conversion[0] !== '[') at = skipSpace(input, at);
      const item = readItem(index, piece, input, at);
      if (item.text === '') break;
      const isStrict = item.quirk !== undefined && !lax(item);
      if (isStrict && !item.payload?.endsWith(')')) return { items, halt: { index, at, item } };
      items.push(item);
      at += item.text.length + (isStrict ? (item.payload as string).length : 0);
    }
  }
  return { items, halt: { index, at } };
}

/** Those that any reader takes, whichever quirks it has. */
export function everyItem(pieces: readonly Piece[], input: string, from?: Halt): Item[] {
  const { items } = walk(pieces, input, undefined, from);
  if (!input.includes('(')) return items;
  return gather(items, (item) => {
    const { index, at, text, payload } = item;
    return payload?.endsWith(')')
      ? [item, ...everyItem(pieces, input, { index: index + 1, at: at + text.length + payload.length })]
      : [item];
  });
}

/** Whether an integer fits its destination. A minus sign before an unsigned one wraps, as in `strtoul`. */
export function isInRange({ piece, text }: Item, bytes = unitBytes(piece)): boolean {
  const { conversion } = piece;
  // No digit has more than four bits.
  if (classOf(piece) !== 'integer' || text.length < 2 * bytes) return true;
  // Nor has a decimal one more than three and a third.
  if ((conversion === 'd' || conversion === 'u') && 10 * text.length < 24 * bytes - 3) return true;
  const hex = 'xX'.includes(conversion) || (conversion === 'i' && /x/i.test(text));
  const base = hex ? 16 : conversion === 'o' || (conversion === 'i' && /^[+-]?0/.test(text)) ? 8 : 10;
  const bits = BigInt(8 * bytes);
  const limit = 'di'.includes(conversion) ? (1n << (bits - 1n)) + (text[0] === '-' ? 1n : 0n) : 1n << bits;
  return magnitudeOf(text.replace(/^[+-]?(0x)?/i, ''), base) < limit;
}
