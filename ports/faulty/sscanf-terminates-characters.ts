import { scan } from '../stdio/scanf-directives.js';
import { readItem } from '../stdio/scanf-items.js';
import type { Env, Ptr } from '../types.js';

/** Ends the bytes of `%c` with a terminator, as if it were `%s`. */
export function sscanf(env: Env, s: Ptr, format: Ptr, ...pointers: Ptr[]): number {
  return scan(env, s, format, pointers, (input, conversion, dst) => {
    const matched = readItem(input, conversion, dst);
    if (matched && dst !== 0 && conversion.letter === 'c') env.mem[dst + (conversion.width || 1)] = 0;
    return matched;
  });
}
