import { convert } from '../stdio/print/convert.js';
import { print } from '../stdio/print/print.js';
import type { Env, Ptr, Size, Variadic } from '../types.js';

/** Has room for 511 digits of an integer. */
export function snprintf(env: Env, dst: Ptr, size: Size, format: Ptr, ...args: Variadic[]): number {
  return print(env, dst, size, format, args, (_, out, directive) => {
    if ('diuoxX'.includes(directive.conversion)) directive.precision = Math.min(511, directive.precision);
    convert(env, out, directive);
  });
}
