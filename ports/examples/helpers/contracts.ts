import { bytes, character, contract, integer, output, returns, size, string } from 'libcdiff/contracts';

export const oracle = { source: 'helpers.c' };

export const substring = contract({
  params: { s: string(), start: integer(), count: size({ huge: true }) },
  returns: returns.allocated,
});

export const split_first = contract({
  params: { s: string(), separator: character() },
  returns: returns.pointer,
  writes: { s: ({ s }) => s.length },
});

export const trim = contract({
  params: { s: string() },
  returns: returns.pointer,
  writes: { s: ({ s }) => s.length + 1 },
});

export const erase_last = contract({
  params: { s: string(), n: size({ huge: true }) },
  returns: returns.void,
  writes: { s: ({ s }) => s.length + 1 },
});

export const last_word = contract({ params: { s: string() }, returns: returns.pointer });

export const bounded_copy = contract({
  params: { dst: output(), src: string(), size: size() },
  returns: returns.bool,
  writes: { dst: ({ size }) => size },
});

export const end_with_crlf = contract({
  params: { line: string() },
  returns: returns.size,
  writes: { line: ({ line }) => line.length + 3 },
});

export const count_words = contract({ params: { s: string() }, returns: returns.size });

export const swap_bytes = contract({
  params: { a: bytes('size'), b: bytes('size'), size: size() },
  returns: returns.void,
  writes: { a: ({ size }) => size, b: ({ size }) => size },
});

export const replace_all = contract({
  params: { s: string(), from: string({ as: 'needle' }), to: string() },
  returns: returns.allocated,
  requires: {
    'a "from" that is not empty': ({ from }) => from.length > 0,
    'a result of at most a megabyte': ({ s, from, to }) => s.length * to.length <= from.length * 2 ** 20,
  },
});

export const find_bytes = contract({
  params: {
    haystack: bytes('haystackSize'),
    haystackSize: size(),
    needle: bytes('needleSize', { as: 'needle' }),
    needleSize: size(),
  },
  returns: returns.pointer,
});
