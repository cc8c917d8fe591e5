import { convert } from '../stdio/print/convert.js';
import { print } from '../stdio/print/print.js';
import type { Env, Ptr, Size, Variadic } from '../types.js';

/** Takes the digits of `%f` from `toFixed`, which rounds an exact tie away from zero. */
export function snprintf(env: Env, dst: Ptr, size: Size, format: Ptr, ...args: Variadic[]): number {
  return print(env, dst, size, format, args, (_, out, directive) => {
    const value = Number(directive.value);
    const places = directive.precision < 0 ? 6 : directive.precision;
    const inRange = value !== 0 && Math.abs(value) < 1e21 && places <= 100;
    if (!'fF'.includes(directive.conversion) || !inRange) return convert(env, out, directive);
    const text = Math.abs(value).toFixed(places) + (places === 0 && directive.alternate ? '.' : '');
    const padding = out.open(directive, value < 0 ? '-' : directive.positive, text.length, directive.zero);
    out.text(text);
    out.close(padding);
  });
}
