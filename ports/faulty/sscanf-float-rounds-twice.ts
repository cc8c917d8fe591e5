import { scan } from '../stdio/scanf-directives.js';
import { readItem } from '../stdio/scanf-items.js';
import { DOUBLE } from '../stdlib/float-rounding.js';
import { findFloat } from '../stdlib/float-syntax.js';
import { floatValue } from '../stdlib/float-value.js';
import type { Env, Ptr } from '../types.js';

/** Reads `%f` as a double and then narrows it, which goes wrong just beside a tie. */
export function sscanf(env: Env, s: Ptr, format: Ptr, ...pointers: Ptr[]): number {
  return scan(env, s, format, pointers, (input, conversion, dst) => {
    const start = input.at;
    const matched = readItem(input, conversion, dst);
    if (matched && dst !== 0 && conversion.length === '' && /[aefg]/i.test(conversion.letter)) {
      env.view.setFloat32(dst, floatValue(env, DOUBLE, findFloat(env.mem, start, input.at)), true);
    }
    return matched;
  });
}
