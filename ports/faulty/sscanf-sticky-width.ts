import { scan } from '../stdio/scanf-directives.js';
import { readItem } from '../stdio/scanf-items.js';
import type { Env, Ptr } from '../types.js';

/** A width stays set for the conversions after it. */
export function sscanf(env: Env, s: Ptr, format: Ptr, ...pointers: Ptr[]): number {
  let width = 0;
  return scan(env, s, format, pointers, (input, conversion, dst) => {
    width = conversion.width || width;
    return readItem(input, 'cn%'.includes(conversion.letter) ? conversion : { ...conversion, width }, dst);
  });
}
