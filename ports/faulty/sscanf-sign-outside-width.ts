import { scan } from '../stdio/scanf-directives.js';
import { readItem } from '../stdio/scanf-items.js';
import { skipSign } from '../stdlib/characters.js';
import type { Env, Ptr } from '../types.js';

/** Does not count the sign of a `%d` towards its width. */
export function sscanf(env: Env, s: Ptr, format: Ptr, ...pointers: Ptr[]): number {
  return scan(env, s, format, pointers, (input, conversion, dst) => {
    const { letter, width } = conversion;
    const sign = letter === 'd' && width > 0 ? skipSign(env.mem, input.at, env.mem.length) - input.at : 0;
    return readItem(input, { ...conversion, width: width + sign }, dst);
  });
}
