import { convert } from '../stdio/print/convert.js';
import { print } from '../stdio/print/print.js';
import type { Env, Ptr, Size, Variadic } from '../types.js';

/** Takes a negative `*` precision below -1 for 0, where it means that there is none. */
export function snprintf(env: Env, dst: Ptr, size: Size, format: Ptr, ...args: Variadic[]): number {
  return print(env, dst, size, format, args, (_, out, directive) => {
    if (directive.precision < -1) directive.precision = 0;
    convert(env, out, directive);
  });
}
