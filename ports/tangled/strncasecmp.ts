import type * as libc from '../index.js';
import type { Env, Ptr, Size } from '../types.js';

export const causes = [
  'no-z', // the range of capitals stops before Z
  'folds-at-sign', // the range of capitals starts at @
  'folds-latin-1', // accented capitals fold too, as in toLowerCase
  'signed-bytes', // bytes past 127 order below the others
  'uint32-count', // the count is cut to 32 bits
  'zero-count-compares', // the first bytes are compared before the count is looked at
] as const;

export function portWith(has: (cause: (typeof causes)[number]) => boolean): Pick<typeof libc, 'strncasecmp'> {
  const folded = (has('signed-bytes') ? new Int8Array(256) : new Uint8Array(256)).map((_, byte) => byte);
  const capitals = [[has('folds-at-sign') ? 0x40 : 0x41, has('no-z') ? 0x59 : 0x5a]];
  if (has('folds-latin-1')) capitals.push([0xc0, 0xd6], [0xd8, 0xde]);
  for (const [first, last] of capitals) for (let byte = first; byte <= last; byte++) folded[byte] += 0x20;
  const countRange = has('uint32-count') ? 2 ** 32 : Infinity;
  const leastCount = has('zero-count-compares') ? 1 : 0;

  function strncasecmp({ mem }: Env, a: Ptr, b: Ptr, n: Size): number {
    const count = Math.max(n % countRange, leastCount);
    for (let i = 0; i < count; i++) {
      const difference = folded[mem[a + i] ?? 0] - folded[mem[b + i] ?? 0];
      if (difference !== 0 || !mem[a + i]) return difference;
    }
    return 0;
  }
  return { strncasecmp };
}
