import * as libc from '../index.js';
import { convert } from '../stdio/print/convert.js';
import { print } from '../stdio/print/print.js';
import type { Env, Ptr, Size, Variadic } from '../types.js';

/** Spreads the bytes of a `%s` into one call. */
export function snprintf(env: Env, dst: Ptr, size: Size, format: Ptr, ...args: Variadic[]): number {
  return print(env, dst, size, format, args, (_, out, directive) => {
    if (directive.conversion !== 's' || directive.precision >= 0 || directive.width > 0)
      return convert(env, out, directive);
    const s = Number(directive.value);
    out.text(String.fromCharCode(...env.mem.subarray(s, s + libc.strlen(env, s))));
  });
}
