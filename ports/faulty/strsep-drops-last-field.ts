import { strcspn } from '../index.js';
import type { Env, Ptr } from '../types.js';

/** Takes an empty rest for the end, and so loses the field after a final delimiter. */
export function strsep(env: Env, cursor: Ptr, delimiters: Ptr): Ptr {
  const { mem, view } = env;
  const field = view.getUint32(cursor, true);
  if (field === 0 || mem[field] === 0) return 0;
  const end = field + strcspn(env, field, delimiters);
  view.setUint32(cursor, mem[end] === 0 ? 0 : end + 1, true);
  mem[end] = 0;
  return field;
}
