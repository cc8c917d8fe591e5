import { isdigit } from '../index.js';
import type { Env, Ptr } from '../types.js';

function countDigits(env: Env, s: Ptr): number {
  let count = 0;
  while (isdigit(env, env.mem[s + count])) count++;
  return count;
}

/** Takes the longer run of digits for the greater, even when it starts with a zero. */
export function strverscmp(env: Env, a: Ptr, b: Ptr): number {
  const { mem } = env;
  let at = 0;
  while (mem[a + at] && mem[a + at] === mem[b + at]) at++;
  const left = countDigits(env, a + at);
  const right = countDigits(env, b + at);
  const inNumber = (left > 0 && right > 0) || (at > 0 && isdigit(env, mem[a + at - 1]));
  return inNumber && left !== right ? left - right : mem[a + at] - mem[b + at];
}
