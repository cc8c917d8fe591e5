import type { Env, Ptr, Size } from '../types.js';

const MULTIPLIER = 257;

/** Takes equal rolling hashes for a match. With 257 modulo 2^32, no needle of under four bytes collides. */
export function memmem({ mem }: Env, haystack: Ptr, haystackLength: Size, needle: Ptr, length: Size): Ptr {
  if (length === 0) return haystack;
  let [wanted, hash, power] = [0, 0, 1];
  for (let i = 0; i < length; i++) {
    wanted = (Math.imul(wanted, MULTIPLIER) + mem[needle + i]) | 0;
    power = Math.imul(power, MULTIPLIER);
  }
  for (let i = 0; i < haystackLength; i++) {
    const leaving = i < length ? 0 : mem[haystack + i - length];
    hash = (Math.imul(hash, MULTIPLIER) + mem[haystack + i] - Math.imul(leaving, power)) | 0;
    if (i + 1 >= length && hash === wanted) return haystack + i + 1 - length;
  }
  return 0;
}
