import type { Ptr, Variadic } from '../../types.js';

/** One `%` directive, with its arguments fetched. */
export class Directive {
  /** The `-` flag, or a negative `*` width. */
  left = false;
  /** The `0` flag. */
  zero = false;
  /** The `#` flag. */
  alternate = false;
  /** What stands before a signed number that is not negative. */
  positive: '' | ' ' | '+' = '';
  width = 0;
  /** Negative when there is none. */
  precision = -1;
  /** The size of an integer, from the length modifier. With `c` and `s`, 64 stands for wide. */
  bits: 8 | 16 | 32 | 64 = 32;
  conversion = '%';
  value: Variadic = 0;
}

/** Walks a format, and hands each directive its arguments. Throws at what the port leaves out. */
export class FormatReader {
  /** The largest number that the format has spelled out so far. */
  largestNumber = 0;
  private nextArgument = 0;
  private start: Ptr = 0;

  constructor(
    private readonly mem: Uint8Array,
    public at: Ptr,
    private readonly args: readonly Variadic[],
  ) {}

  get done(): boolean {
    return !this.mem[this.at];
  }

  /** Moves to the next directive or the terminator, and returns how many bytes it passed. */
  skipLiteral(): number {
    const from = this.at;
    while (!this.done && this.peek() !== '%') this.at++;
    return this.at - from;
  }

  /** Reads the directive that starts here. */
  directive(): Directive {
    const directive = new Directive();
    this.start = this.at++;
    const position = this.position();
    while (applyFlag(directive, this.peek())) this.at++;
    const width = this.amount();
    directive.width = Math.abs(width);
    if (width < 0) directive.left = true;
    if (this.take('.')) directive.precision = this.amount();
    const modifier = this.modifier();
    if (modifier !== '') directive.bits = modifier === 'hh' ? 8 : modifier === 'h' ? 16 : 64;
    directive.conversion = this.peek();
    const refusal = refuse(modifier, directive.conversion);
    if (refusal !== undefined) this.fail(refusal);
    if (directive.conversion !== '%') directive.value = this.argument(position);
    this.at++;
    return directive;
  }

  private peek(): string {
    return String.fromCharCode(this.mem[this.at]);
  }

  private take(character: string): boolean {
    if (this.peek() !== character) return false;
    this.at++;
    return true;
  }

  /** No digits read as 0. */
  private number(): number {
    let value = 0;
    for (let digit; (digit = this.mem[this.at] - 0x30) >= 0 && digit <= 9; this.at++)
      value = value * 10 + digit;
    if (value > this.largestNumber) this.largestNumber = value;
    return value;
  }

  /** Reads `n$`, or else reads nothing and returns 0. */
  private position(): number {
    const from = this.at;
    const position = this.number();
    if (position > 0 && this.take('$')) return position;
    this.at = from;
    return 0;
  }

  /** A width or a precision: digits, `*` or `*n$`. */
  private amount(): number {
    return this.take('*') ? toInt(this.argument(this.position())) : this.number();
  }

  private modifier(): string {
    if (this.take('h')) return this.take('h') ? 'hh' : 'h';
    if (this.take('l')) return this.take('l') ? 'll' : 'l';
    return this.take('j') ? 'j' : this.take('z') ? 'z' : this.take('t') ? 't' : '';
  }

  private argument(position: number): Variadic {
    const index = position > 0 ? position - 1 : this.nextArgument++;
    if (index >= this.args.length) this.fail(`argument ${index + 1} is missing`);
    return this.args[index];
  }

  private fail(reason: string): never {
    const bytes = this.mem.subarray(this.start, this.done ? this.at : this.at + 1);
    const text = Array.from(bytes, (byte) => String.fromCharCode(byte)).join('');
    throw new Error(`printf cannot format ${JSON.stringify(text)}: ${reason}`);
  }
}

/** The low 32 bits of an argument, signed. */
export function toInt(value: Variadic): number {
  return typeof value === 'bigint' ? Number(BigInt.asIntN(32, value)) : value | 0;
}

/** Returns false if `character` is no flag. */
function applyFlag(directive: Directive, character: string): boolean {
  if (character === '-') directive.left = true;
  else if (character === '0') directive.zero = true;
  else if (character === '#') directive.alternate = true;
  else if (character === '+') directive.positive = '+';
  else if (character === ' ') directive.positive ||= ' ';
  else return false;
  return true;
}

const LONG_DOUBLE = 'long double is not supported';

const REFUSALS = new Map([
  ['L', LONG_DOUBLE],
  ['C', 'write %lc'],
  ['S', 'write %ls'],
  ['p', 'pointers are not supported'],
  ['m', 'error messages are not supported'],
  ["'", 'locale grouping is not supported'],
  ['\0', 'the format ends before the conversion'],
]);

/** Why the port does not take this conversion, if it does not. */
function refuse(modifier: string, conversion: string): string | undefined {
  if ('diuoxXn%'.includes(conversion)) return undefined;
  if (!'csfFeEgGaA'.includes(conversion)) return REFUSALS.get(conversion) ?? 'there is no such conversion';
  return modifier === '' || modifier === 'l' ? undefined : `the modifier ${modifier} is for integers only`;
}
