import { convert } from '../stdio/print/convert.js';
import { print } from '../stdio/print/print.js';
import type { Env, Ptr, Size, Variadic } from '../types.js';

/** A `#` flag stays set for the conversions after it. */
export function snprintf(env: Env, dst: Ptr, size: Size, format: Ptr, ...args: Variadic[]): number {
  let alternate = false;
  return print(env, dst, size, format, args, (_, out, directive) => {
    alternate = directive.alternate ||= alternate;
    convert(env, out, directive);
  });
}
