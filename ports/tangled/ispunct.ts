import type * as libc from '../index.js';

export const causes = [
  'no-underscore', // _ counts as a letter, as in \w
  'no-backslash', // the \ was lost as an escape
  'no-symbols', // what Unicode calls a symbol is missing
  'includes-delete', // the last range runs to 127
  'includes-latin-1', // the punctuation of Latin-1 counts
  'eof-throws', // EOF is taken for a code point
] as const;

export function portWith(has: (cause: (typeof causes)[number]) => boolean): Pick<typeof libc, 'ispunct'> {
  const marks = [
    `!"#%&'()*,-./:;?@[]{}`,
    has('no-underscore') ? '' : '_',
    has('no-backslash') ? '' : '\\',
    has('no-symbols') ? '' : '$+<=>^`|~',
    has('includes-delete') ? '\x7f' : '',
    has('includes-latin-1') ? '\xa1\xa7\xab\xb6\xb7\xbb\xbf' : '',
  ].join('');
  const character = has('eof-throws') ? String.fromCodePoint : String.fromCharCode;
  return { ispunct: (_, c) => Number(marks.includes(character(c))) };
}
