import { scan } from '../stdio/scanf-directives.js';
import { readItem } from '../stdio/scanf-items.js';
import type { Env, Ptr } from '../types.js';

/** Takes `%i` for `%d`, as printf does, so a prefix does not choose the base. */
export function sscanf(env: Env, s: Ptr, format: Ptr, ...pointers: Ptr[]): number {
  return scan(env, s, format, pointers, (input, conversion, dst) => {
    const letter = conversion.letter === 'i' ? 'd' : conversion.letter;
    return readItem(input, { ...conversion, letter }, dst);
  });
}
