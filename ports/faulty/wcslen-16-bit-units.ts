import type { Env, Ptr, Size } from '../types.js';

/** Tests only the low 16 bits of a unit, so U+10000 ends the string. */
export function wcslen({ view }: Env, s: Ptr): Size {
  let length = 0;
  while (view.getUint16(s + 4 * length, true) !== 0) length++;
  return length;
}
