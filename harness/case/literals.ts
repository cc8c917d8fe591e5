import { hex } from '../base/text.js';
import { type Arg, isCallback, isPointer, type Pointer } from './case.js';
import { SIZE_MAX } from './limits.js';
import { type Invalid, type State, type Value } from './outcome.js';

const ESCAPES: Readonly<Record<number, string>> = {
  0: '\\0',
  9: '\\t',
  10: '\\n',
  13: '\\r',
  34: '\\"',
  92: '\\\\',
};

const ESCAPED = Array.from(
  { length: 256 },
  (_, byte) => ESCAPES[byte] ?? (byte < 0x20 || byte > 0x7e ? `\\x${hex(byte)}` : String.fromCharCode(byte)),
);

/** One byte as it is written inside a YAML string. */
export const escapeByte = (byte: number): string => ESCAPED[byte];

const quoteBytes = (bytes: Uint8Array): string => `"${Array.from(bytes, escapeByte).join('')}"`;

/**
 * A C string literal. An escape would swallow a digit that follows it, so the literal is split there, and a
 * second question mark is escaped so that no trigraph forms.
 */
export function quoteC(bytes: Uint8Array): string {
  let text = '"';
  let swallows: RegExp | undefined;
  for (const byte of bytes) {
    const piece = ESCAPED[byte];
    if (piece.length === 1 && swallows?.test(piece)) text += '" "';
    text += piece === '?' && text.endsWith('?') ? '\\?' : piece;
    swallows = byte === 0 ? /[0-7]/ : piece.startsWith('\\x') ? /[0-9a-f]/i : undefined;
  }
  return `${text}"`;
}

/** With a point and a signed exponent, so that every YAML version and C read it as the same double. */
export function doubleText(value: number): string {
  if (Object.is(value, -0)) return '-0.0';
  return String(value).replace(/^(-?\d+)(?=e|$)/, '$1.0');
}

export function pointerText({ name, offset }: Pointer): string {
  return offset === 0 ? name : `${name}${offset > 0 ? '+' : ''}${offset}`;
}

export const placeText = ({ name, offset }: Pointer): string => `${name}[${offset}]`;

function showDouble(value: number): string {
  if (Number.isNaN(value)) return 'NAN';
  return Number.isFinite(value) ? doubleText(value) : `${value < 0 ? '-' : ''}INFINITY`;
}

/** The double with the fewest digits that rounds to this float. */
export function shortestFloat(value: number): number {
  for (let digits = 1; digits < 9 && Number.isFinite(value) && value !== 0; digits++)
    if (Math.fround(Number(value.toPrecision(digits))) === value) return Number(value.toPrecision(digits));
  return Number.isFinite(value) && value !== 0 ? Number(value.toPrecision(9)) : value;
}

export const showFloat = (value: number): string =>
  showDouble(shortestFloat(value)) + (Number.isFinite(value) ? 'f' : '');

/** Bytes for a reader: a long run is cut in the middle. */
export function showBytes(bytes: Uint8Array, quote = quoteBytes): string {
  if (bytes.length <= 64) return quote(bytes);
  return `${quote(bytes.subarray(0, 16))} /* ${bytes.length - 32} more bytes */ ${quote(bytes.subarray(-16))}`;
}

/** A value as C would write it, where C can. */
export function showValue(value: Exclude<Value, Invalid | State> | Arg): string {
  if (value === undefined) return 'nothing';
  if (value === null) return 'NULL';
  if (typeof value === 'bigint') return value === SIZE_MAX ? 'SIZE_MAX' : String(value);
  if (typeof value === 'number') return showDouble(value);
  if (isCallback(value)) return value.callback;
  if (isPointer(value)) return pointerText(value);
  return `a block with ${showBytes(value.allocated)}`;
}

/** `char *name`, `int name`, or `int (*name)(void)`. */
export function declare(type: string, name: string): string {
  if (type.includes('(*)')) return type.replace('(*)', `(*${name})`);
  return type.endsWith('*') ? type + name : `${type} ${name}`;
}
