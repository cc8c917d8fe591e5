import type { Env, Ptr } from '../types.js';
import { scan } from './scanf-directives.js';
import { readItem } from './scanf-items.js';

/**
 * Reads `s` as `format` directs. Returns how many items it stored, or EOF if `s` ended before the first.
 * Throws on reaching `L`, `%p`, a wide conversion, `m` or `'`, which it leaves out.
 */
export function sscanf(env: Env, s: Ptr, format: Ptr, ...pointers: Ptr[]): number {
  return scan(env, s, format, pointers, readItem);
}
