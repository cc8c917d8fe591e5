import { convert } from '../stdio/print/convert.js';
import { print } from '../stdio/print/print.js';
import type { Env, Ptr, Size, Variadic } from '../types.js';

/** Prints a subnormal double as zero. */
export function snprintf(env: Env, dst: Ptr, size: Size, format: Ptr, ...args: Variadic[]): number {
  return print(env, dst, size, format, args, (_, out, directive) => {
    const { value } = directive;
    if (typeof value === 'number' && Math.abs(value) < 2 ** -1022) directive.value = value * 0;
    convert(env, out, directive);
  });
}
