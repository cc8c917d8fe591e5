import { convert } from '../stdio/print/convert.js';
import { print } from '../stdio/print/print.js';
import type { Env, Ptr, Size, Variadic } from '../types.js';

/** Passes a 64-bit integer through a double, which rounds it beyond 2^53. */
export function snprintf(env: Env, dst: Ptr, size: Size, format: Ptr, ...args: Variadic[]): number {
  return print(env, dst, size, format, args, (_, out, directive) => {
    if (typeof directive.value === 'bigint')
      directive.value = BigInt(Number(BigInt.asIntN(64, directive.value)));
    convert(env, out, directive);
  });
}
