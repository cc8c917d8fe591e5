import type * as libc from '../index.js';
import { readString } from '../support/env.js';
import type { Env, Ptr, Size } from '../types.js';

export const causes = [
  'no-end-of-string', // without a rejected byte, the result is the -1 of search
  'unescaped-caret', // a leading ^ negates the set
  'unescaped-hyphen', // a - makes a range, and throws if that descends
  'unescaped-bracket', // a ] closes the set
  'unescaped-backslash', // a \ escapes what follows it
  'ignores-case', // the expression has the i flag
  'short-read', // only the first 4096 bytes are searched
] as const;

export function portWith(has: (cause: (typeof causes)[number]) => boolean): Pick<typeof libc, 'strcspn'> {
  const special = new Set<string>();
  if (!has('unescaped-caret')) special.add('^');
  if (!has('unescaped-hyphen')) special.add('-');
  if (!has('unescaped-bracket')) special.add(']');
  if (!has('unescaped-backslash')) special.add('\\');
  const orEnd = has('no-end-of-string') ? '' : '|$';
  const flags = has('ignores-case') ? 'i' : '';
  const longest = has('short-read') ? 4096 : Infinity;

  function strcspn(env: Env, s: Ptr, reject: Ptr): Size {
    const members = Array.from(readString(env, reject), (c) => (special.has(c) ? `\\${c}` : c));
    return readString(env, s, longest).search(new RegExp(`[${members.join('')}]${orEnd}`, flags));
  }
  return { strcspn };
}
