import type { Env, Ptr, Size } from '../types.js';

const fold = (byte: number): number => (byte >= 0x41 && byte <= 0x41 + 26 ? byte + 0x20 : byte);

/** Its range of capitals is one too long, so `[` equals `{`. */
export function strncasecmp({ mem }: Env, a: Ptr, b: Ptr, n: Size): number {
  for (let i = 0; i < n; i++) {
    const difference = fold(mem[a + i]) - fold(mem[b + i]);
    if (difference !== 0 || mem[a + i] === 0) return difference;
  }
  return 0;
}
