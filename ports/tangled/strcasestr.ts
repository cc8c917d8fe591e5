import type * as libc from '../index.js';
import { strlen } from '../string/length.js';
import type { Env, Ptr } from '../types.js';

export const causes = [
  'empty-needle-not-found', // an empty needle gives NULL
  'misses-last-window', // a match that ends the haystack is not tried
  'no-a', // the range of capitals starts after A
  'folds-bracket', // [ folds to {
  'unfolded-shifts', // the shift table is filled from the needle as it is spelled
  'ascii-shifts', // the shift table has no room for bytes past 127
  'short-needle-buffer', // the needle is cut to 255 bytes
] as const;

export function portWith(has: (cause: (typeof causes)[number]) => boolean): Pick<typeof libc, 'strcasestr'> {
  const same = Uint8Array.from({ length: 256 }, (_, byte) => byte);
  const first = has('no-a') ? 0x42 : 0x41;
  const last = has('folds-bracket') ? 0x5b : 0x5a;
  const folded = same.map((byte) => (byte >= first && byte <= last ? byte + 0x20 : byte));
  const shiftKeys = has('unfolded-shifts') ? same : folded;
  const shifts = new Uint32Array(has('ascii-shifts') ? 128 : 256);
  const shortest = has('empty-needle-not-found') ? 1 : 0;
  const longest = has('short-needle-buffer') ? 255 : Infinity;
  const margin = has('misses-last-window') ? 1 : 0;

  /** Horspool's search. */
  function strcasestr(env: Env, haystack: Ptr, needle: Ptr): Ptr {
    const { mem } = env;
    const length = Math.min(strlen(env, needle), longest);
    if (length < shortest) return 0;
    if (length === 0) return haystack;
    shifts.fill(length);
    for (let i = 0; i < length - 1; i++) shifts[shiftKeys[mem[needle + i]]] = length - 1 - i;
    const lastWindow = haystack + strlen(env, haystack) - length - margin;
    for (let at = haystack; at <= lastWindow; at += shifts[folded[mem[at + length - 1]]] ?? length) {
      let i = length - 1;
      while (i >= 0 && folded[mem[at + i]] === folded[mem[needle + i]]) i--;
      if (i < 0) return at;
    }
    return 0;
  }
  return { strcasestr };
}
