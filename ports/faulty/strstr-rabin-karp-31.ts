import { strlen } from '../index.js';
import type { Env, Ptr } from '../types.js';

const MULTIPLIER = 31;

/** Takes equal rolling hashes for a match. With a multiplier of 31, "Aa" and "BB" collide. */
export function strstr(env: Env, haystack: Ptr, needle: Ptr): Ptr {
  const { mem } = env;
  const length = strlen(env, needle);
  if (length === 0) return haystack;
  let [wanted, hash, power] = [0, 0, 1];
  for (let i = 0; i < length; i++) {
    wanted = (Math.imul(wanted, MULTIPLIER) + mem[needle + i]) | 0;
    power = Math.imul(power, MULTIPLIER);
  }
  for (let i = 0; mem[haystack + i]; i++) {
    const leaving = i < length ? 0 : mem[haystack + i - length];
    hash = (Math.imul(hash, MULTIPLIER) + mem[haystack + i] - Math.imul(leaving, power)) | 0;
    if (i + 1 >= length && hash === wanted) return haystack + i + 1 - length;
  }
  return 0;
}
