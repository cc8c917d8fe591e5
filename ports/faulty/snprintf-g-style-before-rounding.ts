import { convert } from '../stdio/print/convert.js';
import { print } from '../stdio/print/print.js';
import type { Env, Ptr, Size, Variadic } from '../types.js';

/** Picks the style of `%g` before rounding, so `%.3g` of 999.78 is 1000. */
export function snprintf(env: Env, dst: Ptr, size: Size, format: Ptr, ...args: Variadic[]): number {
  return print(env, dst, size, format, args, (_, out, directive) => {
    const magnitude = Math.abs(Number(directive.value));
    const limit = 10 ** (directive.precision < 0 ? 6 : directive.precision || 1);
    if ('gG'.includes(directive.conversion) && magnitude < limit && Math.round(magnitude) === limit) {
      directive.conversion = 'f';
      directive.precision = 0;
    }
    convert(env, out, directive);
  });
}
