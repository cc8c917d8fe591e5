import type * as libc from '../index.js';
import type { Env, Ptr, Size } from '../types.js';

export const causes = [
  'unsigned-units', // a negative unit orders last
  'low-byte-terminator', // a unit whose low byte is 0 ends the string
  'uint32-count', // the count is cut to 32 bits
  'one-past-bound', // the unit after the bound is compared too
] as const;

const WIDTH = 4;

export function portWith(has: (cause: (typeof causes)[number]) => boolean): Pick<typeof libc, 'wcsncmp'> {
  const get = has('unsigned-units') ? 'getUint32' : 'getInt32';
  const terminatorMask = has('low-byte-terminator') ? 0xff : -1;
  const countRange = has('uint32-count') ? 2 ** 32 : Infinity;
  const extra = has('one-past-bound') ? 1 : 0;

  function wcsncmp({ mem, view }: Env, a: Ptr, b: Ptr, n: Size): number {
    const count = Math.min((n % countRange) + extra, Math.floor((mem.length - Math.max(a, b)) / WIDTH));
    for (let i = 0; i < count; i++) {
      const left = view[get](a + i * WIDTH, true);
      const right = view[get](b + i * WIDTH, true);
      if (left !== right || (left & terminatorMask) === 0) return Math.sign(left - right);
    }
    return 0;
  }
  return { wcsncmp };
}
