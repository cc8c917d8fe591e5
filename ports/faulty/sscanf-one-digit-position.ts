import { scan } from '../stdio/scanf-directives.js';
import { readItem } from '../stdio/scanf-items.js';
import type { Env, Ptr } from '../types.js';

/** Stores nothing through a position of two digits. */
export function sscanf(env: Env, s: Ptr, format: Ptr, ...pointers: Ptr[]): number {
  return scan(env, s, format, pointers, (input, conversion, dst) =>
    readItem(input, conversion, conversion.position > 9 ? 0 : dst),
  );
}
