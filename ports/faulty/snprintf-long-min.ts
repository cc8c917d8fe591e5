import { convert } from '../stdio/print/convert.js';
import { print } from '../stdio/print/print.js';
import type { Env, Ptr, Size, Variadic } from '../types.js';

/** Negates in 64 bits with saturation, so that `LONG_MIN` prints as `-LONG_MAX`. */
export function snprintf(env: Env, dst: Ptr, size: Size, format: Ptr, ...args: Variadic[]): number {
  return print(env, dst, size, format, args, (_, out, directive) => {
    const { conversion, value } = directive;
    const lowest = typeof value === 'bigint' && BigInt.asIntN(64, value) === -(2n ** 63n);
    if (lowest && 'di'.includes(conversion)) directive.value = 1n - 2n ** 63n;
    convert(env, out, directive);
  });
}
