import { convert } from '../stdio/print/convert.js';
import { print } from '../stdio/print/print.js';
import type { Env, Ptr, Size, Variadic } from '../types.js';

/** Stores the bytes that fitted for `%n`, not the bytes so far. */
export function snprintf(env: Env, dst: Ptr, size: Size, format: Ptr, ...args: Variadic[]): number {
  return print(env, dst, size, format, args, (_, out, directive) => {
    const { length } = out;
    if (directive.conversion !== 'n') return convert(env, out, directive);
    out.length = Math.min(length, Math.max(size - 1, 0));
    convert(env, out, directive);
    out.length = length;
  });
}
