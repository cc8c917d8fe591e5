import { toText } from '../../../base/bytes.js';
import { type Arg, bufferIndex, type Case, isCallback, isPointer, type Pointer } from '../../../case/case.js';
import { showValue } from '../../../case/literals.js';
import * as printf from '../../../contract/printf/format.js';
import * as scanf from '../../../contract/scanf/format.js';
import type { Declaration } from './declaration.js';

/** Keywords, lower-case macros, and what `main` itself names. Those with an underscore need no listing. */
const TAKEN = new Set(
  `alignas alignof asm auto bool break case char const constexpr continue default do double else enum extern false
  float for goto if inline int long nullptr register restrict return short signed sizeof static struct switch true
  typedef typeof union unsigned void volatile while errno linux stderr stdin stdout unix
  error feof fmemopen ftell i main malloc printf puts result results stored strlen`.split(/\s+/),
);

/** The C variable for a name in the case. A name with a capital or an underscore could be any macro. */
export function variable(name: string): string {
  return /^[a-z][a-z\d]*$/.test(name) && !TAKEN.has(name) ? name : `v_${name}`;
}

export function place({ name, offset }: Pointer): string {
  return offset === 0 ? variable(name) : `${variable(name)} + ${offset}`;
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

const integerType = (length: string, conversion: string): string =>
  INTEGERS[length][Number('uoxX'.includes(conversion))];

function printfTypes(format: string): string[] {
  const pieces = printf.parseFormat(format);
  const types: string[] = [];
  for (const piece of typeof pieces === 'string' ? [] : pieces) {
    if (typeof piece === 'string') continue;
    const { width, precision, length, conversion, arg } = piece;
    for (const star of [width, precision]) if (typeof star === 'object') types[star.arg] = 'int';
    types[arg] ??= {
      int: length === '' ? integerType(length, conversion) : 'int',
      long: integerType(length, conversion),
      double: 'double',
      string: 'char *',
      count: `${integerType(length, conversion)} *`,
    }[printf.typeOf(piece)];
  }
  return types;
}

function scanfTypes(format: string): string[] {
  const pieces = scanf.parseFormat(format);
  if (typeof pieces === 'string') return [];
  const destinations = scanf.destinationsOf(pieces);
  const types: string[] = [];
  pieces.forEach((piece, i) => {
    if (!scanf.isAssigned(piece)) return;
    const kind = scanf.classOf(piece);
    const real = piece.length === 'l' ? 'double' : 'float';
    types[destinations[i]] =
      `${kind === 'text' ? 'char' : kind === 'float' ? real : integerType(piece.length, piece.conversion)} *`;
  });
  return types;
}

/** The types that a call's format gives its variadic arguments. */
function variadicTypes(subject: Case, format: Arg | undefined): string[] {
  if (!isPointer(format)) return [];
  const bytes = subject.buffers[bufferIndex(subject, format)]?.bytes ?? new Uint8Array();
  const [text] = toText(bytes, format.offset).split('\0', 1);
  if (subject.function.endsWith('scanf')) return scanfTypes(text);
  return subject.function.endsWith('printf') ? printfTypes(text) : [];
}

function integerLiteral(value: bigint): string {
  // C has no negative literals, and the magnitudes of these two do not fit their types.
  if (value === -(2n ** 63n)) return 'LONG_MIN';
  if (value === -(2n ** 31n)) return 'INT_MIN';
  return value >= 2n ** 63n && value < 2n ** 64n - 1n ? `${value}UL` : showValue(value);
}

/** Among variadic arguments there is no prototype to convert a number, so it must have its type already. */
function variadicNumber(value: bigint | number, type = 'long'): string {
  if (typeof value === 'number') return `${Number.isFinite(value) ? '' : '(double)'}${showValue(value)}`;
  const plain = type === 'int' && BigInt.asIntN(32, value) === value;
  return `${plain ? '' : `(${type})`}${integerLiteral(value)}`;
}

function argument(subject: Case, arg: Arg, type: string | undefined, variadic: boolean): string {
  if (arg === null || isCallback(arg)) return showValue(arg);
  if (!isPointer(arg)) {
    if (variadic) return variadicNumber(arg, type);
    return typeof arg === 'bigint' ? integerLiteral(arg) : showValue(arg);
  }
  const slot = subject.slots.find(({ name }) => name === arg.name);
  const own = !slot ? 'char *' : slot.kind === 'pointer' ? 'char **' : 'FILE *';
  const text = `${own === 'char **' ? '&' : ''}${place(arg)}`;
  if (type === undefined || type === own || type === 'void *') return text;
  return `(${type})${arg.offset === 0 ? text : `(${text})`}`;
}

/** One call's arguments, as C. */
export function argumentList(subject: Case, args: readonly Arg[], { params, variadic }: Declaration): string {
  const rest = variadic ? variadicTypes(subject, args[params.length - 1]) : [];
  return args
    .map((arg, i) => argument(subject, arg, params[i] ?? rest[i - params.length], i >= params.length))
    .join(', ');
}
