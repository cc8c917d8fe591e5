import { isdigit } from '../ctype.js';
import type { Env, Ptr } from '../types.js';

const ZERO = 0x30;

function countDigits(env: Env, s: Ptr): number {
  let count = 0;
  while (isdigit(env, env.mem[s + count])) count++;
  return count;
}

/**
 * `strcmp`, except that a difference inside a run of digits is settled as between numbers. A run that starts
 * with 0 is a fraction and precedes the integers: 000 < 00 < 01 < 010 < 09 < 0 < 1 < 9 < 10.
 */
export function strverscmp(env: Env, a: Ptr, b: Ptr): number {
  const { mem } = env;
  let at = 0;
  let run = 0; // where the digits just before `at` start
  while (mem[a + at] === mem[b + at]) {
    if (!mem[a + at]) return 0;
    if (!isdigit(env, mem[a + at])) run = at + 1;
    at++;
  }

  const byBytes = mem[a + at] - mem[b + at];
  const digitsA = countDigits(env, a + run);
  const digitsB = countDigits(env, b + run);
  if (digitsA === 0 || digitsB === 0) return byBytes;

  // Of two integers, the longer is the greater.
  if (mem[a + run] !== ZERO && mem[b + run] !== ZERO) return digitsA - digitsB || byBytes;

  // After nothing but zeros, a run that stops follows one that goes on.
  let zeros = run;
  while (zeros < at && mem[a + zeros] === ZERO) zeros++;
  if (zeros < at) return byBytes;
  return isdigit(env, mem[b + at]) - isdigit(env, mem[a + at]) || byBytes;
}
