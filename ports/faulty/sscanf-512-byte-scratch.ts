import { scan } from '../stdio/scanf-directives.js';
import { readItem } from '../stdio/scanf-items.js';
import type { Env, Ptr } from '../types.js';

/** Has room for 511 bytes of a number. */
export function sscanf(env: Env, s: Ptr, format: Ptr, ...pointers: Ptr[]): number {
  return scan(env, s, format, pointers, (input, conversion, dst) =>
    readItem(
      input,
      'cs[n%'.includes(conversion.letter)
        ? conversion
        : { ...conversion, width: Math.min(511, conversion.width || 511) },
      dst,
    ),
  );
}
