import { encodedByte, encodedLength } from '../multibyte/utf8.js';
import { convert } from '../stdio/print/convert.js';
import { print } from '../stdio/print/print.js';
import type { Env, Ptr, Size, Variadic } from '../types.js';

export { wcrtomb } from '../index.js';

/** Cuts `%ls` at the precision, even inside a character. */
export function snprintf(env: Env, dst: Ptr, size: Size, format: Ptr, ...args: Variadic[]): number {
  return print(env, dst, size, format, args, (_, out, directive) => {
    if (directive.conversion !== 's' || directive.bits !== 64 || directive.precision < 0)
      return convert(env, out, directive);
    const bytes: number[] = [];
    for (let at = Number(directive.value), unit; (unit = env.view.getInt32(at, true)) !== 0; at += 4)
      for (let i = 0; i < encodedLength(unit); i++) bytes.push(encodedByte(unit, encodedLength(unit), i));
    const kept = bytes.slice(0, directive.precision);
    const padding = out.open(directive, '', kept.length, false);
    for (const byte of kept) out.repeat(byte, 1);
    out.close(padding);
  });
}
