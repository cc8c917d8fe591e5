import { readString } from '../support/env.js';
import { convert } from '../stdio/print/convert.js';
import { print } from '../stdio/print/print.js';
import type { Env, Ptr, Size, Variadic } from '../types.js';

/** Counts the precision of a `%s` in UTF-8 characters. */
export function snprintf(env: Env, dst: Ptr, size: Size, format: Ptr, ...args: Variadic[]): number {
  return print(env, dst, size, format, args, (_, out, directive) => {
    const s = Number(directive.value);
    if (directive.conversion === 's' && directive.precision > 0) {
      const text = readString(env, s, 4 * directive.precision);
      const characters = text.match(/[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[^]/g) ?? [];
      directive.precision = characters.slice(0, directive.precision).join('').length;
    }
    convert(env, out, directive);
  });
}
