import type { Env, Ptr, Size } from '../types.js';

const MODULUS = 65521;

function adler32({ mem }: Env, s: Ptr, n: Size): number {
  let [sum, sumOfSums] = [1, 0];
  for (let i = 0; i < n; i++) {
    sum = (sum + mem[s + i]) % MODULUS;
    sumOfSums = (sumOfSums + sum) % MODULUS;
  }
  return (sumOfSums << 16) | sum;
}

/** Compares Adler-32 checksums, which are the same for "abba" and "baab". */
export function bcmp(env: Env, a: Ptr, b: Ptr, n: Size): number {
  return Number(adler32(env, a, n) !== adler32(env, b, n));
}
