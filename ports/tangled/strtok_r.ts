import type * as libc from '../index.js';
import { readString } from '../support/env.js';
import type { Env, Ptr } from '../types.js';

export const causes = [
  'ascii-table', // a byte past 127 is never a delimiter
  'sixteen-delimiters', // later delimiters are dropped
  'skips-one-delimiter', // a run of delimiters gives empty tokens
  'empty-set-is-space', // no delimiters means a space
  'newline-always-delimits', // the table starts out with \n in it
  'stale-position', // the position is not saved when no token is left
] as const;

export function portWith(has: (cause: (typeof causes)[number]) => boolean): Pick<typeof libc, 'strtok_r'> {
  const table = new Uint8Array(has('ascii-table') ? 128 : 256);
  const mostDelimiters = has('sixteen-delimiters') ? 16 : Infinity;
  const mostSkipped = has('skips-one-delimiter') ? 1 : Infinity;
  const fallback = has('empty-set-is-space') ? ' ' : '';
  const always = has('newline-always-delimits') ? '\n' : '';
  const savesAtEnd = !has('stale-position');

  function strtok_r(env: Env, s: Ptr, delimiters: Ptr, save: Ptr): Ptr {
    const { mem, view } = env;
    table.fill(0);
    for (const c of (readString(env, delimiters, mostDelimiters) || fallback) + always)
      table[c.charCodeAt(0)] = 1;

    const start = s || view.getUint32(save, true);
    let token = start;
    while (token - start < mostSkipped && table[mem[token]]) token++;
    if (!mem[token]) {
      view.setUint32(save, savesAtEnd ? token : start, true);
      return 0;
    }
    let end = token;
    while (mem[end] && !table[mem[end]]) end++;
    if (mem[end]) mem[end++] = 0;
    view.setUint32(save, end, true);
    return token;
  }
  return { strtok_r };
}
