import { memmem as shortSearch } from '../index.js';
import type { Env, Ptr, Size } from '../types.js';
import { criticalCut, LONG_NEEDLE, shiftOf } from './parts/two-way.js';

/** Its two-way search for a long periodic needle still trusts the matched prefix after the right half differs. */
export function memmem(env: Env, haystack: Ptr, haystackLength: Size, needle: Ptr, length: Size): Ptr {
  if (length < LONG_NEEDLE) return shortSearch(env, haystack, haystackLength, needle, length);
  const { mem } = env;
  const part = mem.subarray(needle, needle + length);
  const cut = criticalCut(part);
  const { shift, known } = shiftOf(part, cut);
  for (let start = haystack, memory = 0; start + length <= haystack + haystackLength;) {
    let right = Math.max(cut.at, memory);
    while (right < length && part[right] === mem[start + right]) right++;
    if (right < length) {
      start += right - cut.at + 1;
      continue;
    }
    let left = cut.at;
    while (left > memory && part[left - 1] === mem[start + left - 1]) left--;
    if (left <= memory) return start;
    start += shift;
    memory = known;
  }
  return 0;
}
