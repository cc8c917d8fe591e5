import { convert } from '../stdio/print/convert.js';
import { print } from '../stdio/print/print.js';
import type { Env, Ptr, Size, Variadic } from '../types.js';

/** Reads `hh` as `h` when it prints an integer. */
export function snprintf(env: Env, dst: Ptr, size: Size, format: Ptr, ...args: Variadic[]): number {
  return print(env, dst, size, format, args, (_, out, directive) => {
    if (directive.bits === 8 && directive.conversion !== 'n') directive.bits = 16;
    convert(env, out, directive);
  });
}
