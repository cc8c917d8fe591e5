import { convert } from '../stdio/print/convert.js';
import { print } from '../stdio/print/print.js';
import type { Env, Ptr, Size, Variadic } from '../types.js';

/** Pads `%u` and `%o` with zeros even when they have a precision, which should cancel the `0` flag. */
export function snprintf(env: Env, dst: Ptr, size: Size, format: Ptr, ...args: Variadic[]): number {
  return print(env, dst, size, format, args, (_, out, directive) => {
    const { conversion, zero, left, precision, width } = directive;
    if ('uo'.includes(conversion) && zero && !left && precision >= 0)
      directive.precision = Math.max(precision, width);
    convert(env, out, directive);
  });
}
