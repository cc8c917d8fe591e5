import { readString } from '../support/env.js';
import { convert } from '../stdio/print/convert.js';
import { print } from '../stdio/print/print.js';
import type { Env, Ptr, Size, Variadic } from '../types.js';

/** Keeps nine arguments for a format with positions, and prints nothing for a later one. */
export function snprintf(env: Env, dst: Ptr, size: Size, format: Ptr, ...args: Variadic[]): number {
  const isPositional = /^(?:[^%]|%%)*%\d+\$/.test(readString(env, format, 4096));
  return print(env, dst, size, format, args, (_, out, directive) => {
    if (!isPositional || directive.conversion === '%' || args.slice(0, 9).includes(directive.value))
      convert(env, out, directive);
  });
}
