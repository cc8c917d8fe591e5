import { EILSEQ, EOVERFLOW, fail } from '../../errno.js';
import type { Env, Ptr, Size, Variadic } from '../../types.js';
import { convert, type Converter } from './convert.js';
import { FormatReader } from './directive.js';
import { Output } from './output.js';

const INT_MAX = 2 ** 31 - 1;

/** `vsnprintf`. A caller may bring its own way to write a directive. */
export function print(
  env: Env,
  dst: Ptr,
  size: Size,
  format: Ptr,
  args: readonly Variadic[],
  write: Converter = convert,
): number {
  const out = new Output(env.mem, dst, size);
  const fits = writeAll(env, out, new FormatReader(env.mem, format, args), write);
  out.terminate();
  return fits ? out.length : fail(env, out.unencodable ? EILSEQ : EOVERFLOW, -1);
}

/** Stops and returns false as soon as a length or a number in the format is too large for an `int`, or a character cannot be written. */
function writeAll(env: Env, out: Output, reader: FormatReader, write: Converter): boolean {
  for (;;) {
    const literal = reader.at;
    out.copy(literal, reader.skipLiteral());
    if (out.length > INT_MAX) return false;
    if (reader.done) return true;
    const directive = reader.directive();
    if (reader.largestNumber > INT_MAX) return false;
    write(env, out, directive);
    if (out.length > INT_MAX || out.unencodable) return false;
  }
}
