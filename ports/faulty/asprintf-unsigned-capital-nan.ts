import { convert } from '../stdio/print/convert.js';
import { print } from '../stdio/print/print.js';
import type { Env, Ptr, Variadic } from '../types.js';

/** Loses the sign of a NaN in the capital conversions. It needs --stress nan. */
export function asprintf(env: Env, out: Ptr, format: Ptr, ...args: Variadic[]): number {
  const write: typeof convert = (_, output, directive) => {
    if (directive.conversion < 'a' && Number.isNaN(directive.value)) directive.value = NaN;
    convert(env, output, directive);
  };
  const length = print(env, 0, 0, format, args, write);
  const block = env.malloc(length + 1);
  env.view.setUint32(out, block, true);
  return print(env, block, length + 1, format, args, write);
}
