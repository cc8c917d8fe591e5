import type * as libc from '../index.js';
import { scan } from '../stdio/scanf-directives.js';
import type { Conversion } from '../stdio/scanf-format.js';
import type { Input } from '../stdio/scanf-input.js';
import { readItem } from '../stdio/scanf-items.js';
import { readString, writeString } from '../support/env.js';
import type { Ptr } from '../types.js';

export const causes = [
  'no-eof', // input that ends early gives 0
  'decimal-only-i', // %i detects no base
  'no-sign-for-unsigned', // %u, %o and %x take no sign
  'no-size-t', // z stores 4 bytes
  'no-capital-g', // %G throws
  'word-ignores-return', // \r does not end a %s
  'no-character-width', // %c reads one byte whatever its width
  'ascii-scanset', // a scanset matches no byte past 127
] as const;

export function portWith(has: (cause: (typeof causes)[number]) => boolean): Pick<typeof libc, 'sscanf'> {
  const leastResult = has('no-eof') ? 0 : -1;
  const aliases: Partial<Record<string, string>> = has('decimal-only-i') ? { i: 'd' } : {};
  const signed = has('no-sign-for-unsigned') ? 'di' : 'diuoxX';
  const longs = has('no-size-t') ? ['l', 'll', 'j', 't'] : ['l', 'll', 'j', 'z', 't'];
  const known = `diuoxXncs[%aAeEfFg${has('no-capital-g') ? '' : 'G'}`;
  const word = has('word-ignores-return') ? /^[^ \t\n\v\f]+/ : /^[^ \t\n\v\f\r]+/;
  const mostCharacters = has('no-character-width') ? 1 : Infinity;
  const setAlphabet = has('ascii-scanset') ? /^[^\x80-\xff]+/ : /^[^]+/;

  function read(input: Input, conversion: Conversion, dst: Ptr): boolean {
    const { env } = input;
    const letter = aliases[conversion.letter] ?? conversion.letter;
    let { width, length } = conversion;
    if (!known.includes(letter))
      throw new Error(`cannot read "${readString(env, input.at, 20)}" with %${letter}`);
    if (letter === 's' || letter === '[') {
      const run = (letter === 's' ? word : setAlphabet).exec(readString(env, input.at, width || Infinity));
      if (run === null) return false;
      width = run[0].length;
      if (letter === 's') {
        if (dst !== 0) writeString(env, dst, run[0]);
        input.at += width;
        return true;
      }
    }
    if (letter === 'c') width = Math.min(width, mostCharacters);
    const hasSign = /[-+]/.test(readString(env, input.at, 1));
    if (hasSign && 'diuoxX'.includes(letter) && !signed.includes(letter)) return false;
    if (!length.startsWith('h') && !longs.includes(length)) length = '';
    return readItem(input, { ...conversion, letter, width, length }, dst);
  }

  return {
    sscanf: (env, s, format, ...pointers) => Math.max(scan(env, s, format, pointers, read), leastResult),
  };
}
