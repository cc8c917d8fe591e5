import { convert } from '../stdio/print/convert.js';
import { print } from '../stdio/print/print.js';
import type { Env, Ptr, Size, Variadic } from '../types.js';

/** Loses the sign of -0.0, as a test of `value < 0` does. */
export function snprintf(env: Env, dst: Ptr, size: Size, format: Ptr, ...args: Variadic[]): number {
  return print(env, dst, size, format, args, (_, out, directive) => {
    if (Object.is(directive.value, -0)) directive.value = 0;
    convert(env, out, directive);
  });
}
