import { type Frame, Kind, Operand } from '../../../case/frame.js';
import { MAX_BUFFER_BYTES } from '../../../case/limits.js';
import { isAligned, unterminated } from '../../../contract/check.js';
import { fitOutput } from '../../../contract/fit.js';
import { type Narrowing, TOO_WIDE } from '../../../contract/type.js';
import { indexIn } from '../../bytes.js';
import { flawOf } from '../../multibyte/utf8.js';
import { checkApart, checkStore, integerBytes, isLikeLong, readFormat, wrongArgument } from '../variadic.js';
import {
  amountOf,
  type ArgType,
  carriesIntoExponent,
  type Directive,
  isWide,
  LONGEST_NUMBER,
  padsFloatLeftward,
  parseFormat,
  significantDigits,
} from './format.js';

/** What a call with a valid format does to memory. */
export interface Analysis {
  /** The position of the first variadic argument. */
  readonly first: number;
  readonly read: Operand[];
  readonly counts: Operand[];
  /** No fewer bytes than the result has. */
  bound: number;
  /** By how much the right result may be longer than glibc's. */
  shortfall: number;
}

/** A case holds only integers and doubles. The format says how each is passed, so this narrows it in place. */
function bindNumber(
  text: string,
  type: 'int' | 'long' | 'double',
  operand: Operand | undefined,
): string | undefined {
  if (operand?.kind === Kind.Long && type === 'double') operand.set(Kind.Double, Number(operand.long));
  if (operand?.kind === Kind.Long && type === 'int') {
    const value = Number(operand.long);
    if (value < -(2 ** 31) || value >= 2 ** 32)
      return `a 32-bit integer for ${text}, but is given ${operand.long}`;
    operand.set(Kind.Int, value | 0);
  }
  const kind = type === 'int' ? Kind.Int : type === 'long' ? Kind.Long : Kind.Double;
  return operand?.kind === kind
    ? undefined
    : wrongArgument(text, type === 'double' ? 'a floating-point number' : 'an integer', operand);
}

function checkString(
  text: string,
  operand: Operand | undefined,
  precision: number | undefined,
  analysis: Analysis,
): string | undefined {
  if (operand?.kind !== Kind.Pointer) return wrongArgument(text, 'a string', operand);
  const limit = precision === undefined || precision < 0 ? Infinity : precision;
  operand.measure(1, true);
  operand.extent = Math.max(
    analysis.read.includes(operand) ? operand.extent : 0,
    Math.min(limit, operand.length + 1),
  );
  analysis.read.push(operand);
  analysis.bound += Math.min(limit, operand.length);
  return operand.extent > operand.size ? unterminated(operand) : undefined;
}

/** A wide character that has no bytes makes the call fail midway, and `%lc` of 0 differs by the edition of C. */
function checkWide(
  frame: Frame,
  { text, conversion }: Directive,
  operand: Operand,
  analysis: Analysis,
): string | undefined {
  frame.utf8 = true;
  const flawed = `characters from U+0001 to U+10FFFF for ${text}, and no surrogate`;
  analysis.bound += 4;
  if (conversion === 'c') return operand.value === 0 || flawOf(operand.value) ? flawed : undefined;
  if (operand.kind !== Kind.Pointer || !isAligned(frame, operand, 4))
    return wrongArgument(text, 'an aligned wide string', operand);
  operand.measure(4, true);
  operand.extent = operand.length + 1;
  analysis.read.push(operand);
  analysis.bound += 4 * operand.length;
  for (let i = 0; i < operand.length; i++) if (flawOf(operand.at(i))) return flawed;
  return operand.extent > operand.size ? unterminated(operand) : undefined;
}

function take(text: string, args: readonly Operand[], position: number, type: ArgType): string | undefined {
  if (position >= args.length) return wrongArgument(text, 'an argument', undefined);
  return type === 'int' || type === 'long' || type === 'double'
    ? bindNumber(text, type, args[position])
    : undefined;
}

function checkDirective(
  frame: Frame,
  directive: Directive,
  args: readonly Operand[],
  analysis: Analysis,
): string | undefined {
  const { text, length, type } = directive;
  const { first } = analysis;
  let problem = take(text, args, first + directive.arg, type);
  if (typeof directive.width === 'object') problem ??= take(text, args, first + directive.width.arg, 'int');
  if (typeof directive.precision === 'object')
    problem ??= take(text, args, first + directive.precision.arg, 'int');
  if (problem) return problem;
  const precision = amountOf(directive.precision, args, first);
  const operand = args[first + directive.arg];
  const width = amountOf(directive.width, args, first) ?? 0;
  analysis.bound += Math.abs(width);
  if (directive.positional && padsFloatLeftward(directive, width)) analysis.shortfall -= width;
  if (isWide(directive) && (precision ?? 0) < 2 ** 31) return checkWide(frame, directive, operand, analysis);
  if (type === 'string' || type === 'wide string')
    return (precision ?? 0) < 2 ** 31
      ? checkString(text, operand, precision, analysis)
      : `a precision that fits in an int, unlike that of ${text}`;
  if (type === 'count') {
    analysis.counts.push(operand);
    return checkStore(frame, text, String, operand, integerBytes(length), integerBytes(length));
  }
  analysis.bound += Math.max(0, precision ?? 0) + LONGEST_NUMBER;
  // The length is asked of glibc with the positive one.
  if (frame.conditions?.nan && Number.isNaN(operand.value)) analysis.shortfall++;
  if (type !== 'double') return undefined;
  const digits = significantDigits(precision);
  if (carriesIntoExponent(directive, digits, operand.value)) analysis.shortfall += digits - 1;
  return undefined;
}

/** Checks a format against its arguments, or says what the function needs. */
export function analyse(frame: Frame, args: readonly Operand[], formatAt: number): Analysis | string {
  const pieces = readFormat(args[formatAt], parseFormat);
  if (typeof pieces === 'string') return pieces;
  if (frame.callCount === 1) frame.utf8 = false;
  const analysis: Analysis = {
    first: formatAt + 1,
    read: [args[formatAt]],
    counts: [],
    bound: args[formatAt].length,
    shortfall: 0,
  };
  for (let i = 0; i < pieces.length; i++) {
    const piece = pieces[i];
    const problem = typeof piece === 'string' ? undefined : checkDirective(frame, piece, args, analysis);
    if (problem) return problem;
  }
  if (analysis.bound >= MAX_BUFFER_BYTES)
    return `a result within libcdiff's limit of ${MAX_BUFFER_BYTES >> 20} MiB`;
  frame.heapNeeded = Math.max(frame.heapNeeded, analysis.bound);
  const { counts, read } = analysis;
  return checkApart(counts, read) ?? checkApart(counts, counts) ?? analysis;
}

/** The length of the right result of a call that `analyse` accepted. Only glibc can count a double's digits. */
export function resultLength(
  frame: Frame,
  args: readonly Operand[],
  formatAt: number,
  { shortfall }: Analysis,
): number {
  const nothing = new Operand(args[formatAt].block);
  const asked = [nothing, nothing];
  for (let i = formatAt; i < args.length; i++) asked.push(args[i]);
  return frame.askGlibc('snprintf', asked) + shortfall;
}

const LETTER_N = 0x6e;

/** Gives each `%n` a buffer of its size. */
export function fitCounts(args: readonly Operand[], formatAt: number, tight: boolean): void {
  const { kind, block, value } = args[formatAt];
  if (kind !== Kind.Pointer || indexIn(block.bytes, LETTER_N, value, block.length) === block.length) return;
  const pieces = readFormat(args[formatAt], parseFormat);
  for (const piece of typeof pieces === 'string' ? [] : pieces) {
    if (typeof piece === 'string' || piece.conversion !== 'n') continue;
    const operand = args.at(formatAt + 1 + piece.arg);
    if (operand?.kind === Kind.Pointer) fitOutput(operand, integerBytes(piece.length), 8, tight);
  }
}

export function narrow(args: readonly Operand[], formatAt: number): Narrowing | string {
  const pieces = readFormat(args[formatAt], parseFormat);
  const types = new Map<number, boolean>();
  for (const piece of typeof pieces === 'string' ? [] : pieces) {
    if (typeof piece === 'string' || !/long|count/.test(piece.type)) continue;
    const position = formatAt + 1 + piece.arg;
    const isLong = isLikeLong(piece.length);
    if (types.get(position) === !isLong) return 'one argument read as a long and as a long long';
    types.set(position, isLong);
    const cut = 'di'.includes(piece.conversion) ? BigInt.asIntN : BigInt.asUintN;
    const { kind, long } = args[position];
    if (isLong && kind === Kind.Long && cut(32, long) !== cut(64, long)) return TOO_WIDE;
  }
  const longs = [...types.keys()].filter((position) => types.get(position));
  return {
    passed: longs.filter((position) => args[position].kind === Kind.Long),
    stored: longs.filter((position) => args[position].kind === Kind.Pointer),
  };
}
