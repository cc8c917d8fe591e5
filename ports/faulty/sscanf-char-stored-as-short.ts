import { scan } from '../stdio/scanf-directives.js';
import { readItem } from '../stdio/scanf-items.js';
import type { Env, Ptr } from '../types.js';

/** Reads `hh` as `h`, and so writes one byte too many. */
export function sscanf(env: Env, s: Ptr, format: Ptr, ...pointers: Ptr[]): number {
  return scan(env, s, format, pointers, (input, conversion, dst) => {
    const length = conversion.length === 'hh' ? 'h' : conversion.length;
    return readItem(input, { ...conversion, length }, dst);
  });
}
