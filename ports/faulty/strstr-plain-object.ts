import { strlen } from '../index.js';
import type { Env, Ptr } from '../types.js';

const LONGEST_KEY = 32;

function text(env: Env, s: Ptr): string {
  return Array.from(env.mem.subarray(s, s + strlen(env, s)), (byte) => String.fromCharCode(byte)).join('');
}

/** Indexes short substrings in a plain object, where `constructor` and its kin are always present. */
export function strstr(env: Env, haystack: Ptr, needle: Ptr): Ptr {
  const whole = text(env, haystack);
  const part = text(env, needle);
  if (part.length > LONGEST_KEY) return whole.includes(part) ? haystack + whole.indexOf(part) : 0;
  const present: Record<string, boolean> = {};
  for (let i = 0; i + part.length <= whole.length; i++) present[whole.slice(i, i + part.length)] = true;
  return part in present ? haystack + whole.indexOf(part) : 0;
}
