import { scan } from '../stdio/scanf-directives.js';
import { readItem } from '../stdio/scanf-items.js';
import type { Env, Ptr } from '../types.js';

/** Counts `%n` among the items that it stored. */
export function sscanf(env: Env, s: Ptr, format: Ptr, ...pointers: Ptr[]): number {
  let counts = 0;
  const assigned = scan(env, s, format, pointers, (input, conversion, dst) => {
    if (conversion.letter === 'n' && dst !== 0) counts++;
    return readItem(input, conversion, dst);
  });
  return counts === 0 ? assigned : Math.max(0, assigned) + counts;
}
