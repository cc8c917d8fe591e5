import { strlen, strstr as shortSearch } from '../index.js';
import type { Env, Ptr } from '../types.js';
import { bytesOf } from './parts/text.js';
import { criticalCut, LONG_NEEDLE } from './parts/two-way.js';

/** Its two-way search takes every long needle for aperiodic, so it can shift past a match one period on. */
export function strstr(env: Env, haystack: Ptr, needle: Ptr): Ptr {
  const part = bytesOf(env, needle);
  const { length } = part;
  if (length < LONG_NEEDLE) return shortSearch(env, haystack, needle);
  const { mem } = env;
  const { at } = criticalCut(part);
  const last = haystack + strlen(env, haystack) - length;
  for (let start = haystack; start <= last;) {
    let right = at;
    while (right < length && part[right] === mem[start + right]) right++;
    if (right < length) {
      start += right - at + 1;
      continue;
    }
    let left = at;
    while (left > 0 && part[left - 1] === mem[start + left - 1]) left--;
    if (left === 0) return start;
    start += Math.max(at, length - at) + 1;
  }
  return 0;
}
