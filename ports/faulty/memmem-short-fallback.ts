import type { Env, Ptr, Size } from '../types.js';

/** Builds its Knuth-Morris-Pratt table by starting over at a mismatch, not from the next border. */
export function memmem(
  { mem }: Env,
  haystack: Ptr,
  haystackLength: Size,
  needle: Ptr,
  needleLength: Size,
): Ptr {
  if (needleLength === 0) return haystack;
  if (needleLength > haystackLength) return 0;
  const borders = new Uint32Array(needleLength + 1);
  for (let i = 1, border = 0; i < needleLength; i++) {
    if (mem[needle + i] !== mem[needle + border]) border = 0;
    if (mem[needle + i] === mem[needle + border]) border++;
    borders[i + 1] = border;
  }
  for (let i = 0, matched = 0; i < haystackLength; i++) {
    while (matched > 0 && mem[haystack + i] !== mem[needle + matched]) matched = borders[matched];
    if (mem[haystack + i] === mem[needle + matched]) matched++;
    if (matched === needleLength) return haystack + i + 1 - matched;
  }
  return 0;
}
