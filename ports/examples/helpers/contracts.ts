import {
  array,
  bytes,
  character,
  contract,
  float,
  integer,
  output,
  pointerTo,
  returns,
  size,
  string,
  struct,
  uint16,
} from 'libcdiff/contracts';

export const oracle = { source: ['helpers.c', 'codecs.h'] };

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

export const base64_decode = contract({
  params: {
    dst: output(),
    src: string({ grammar: /([A-Za-z\d+/]{4})*(?<padding>[A-Za-z\d+/]{2}[A-Za-z\d+/=]=)?/ }),
  },
  returns: returns.int,
  writes: { dst: ({ src }) => 3 * (src.length >> 2) },
});

export const crc16 = contract({
  params: { crc: uint16(), data: bytes('n'), n: size() },
  returns: returns.uint16,
});

export const utf8_decode = contract({
  params: {
    s: bytes(4, { grammar: /[\xc0-\xf7][\x80-\xbf]{3}/ }),
    code: pointerTo('uint32', { use: 'out' }),
    error: pointerTo('int32', { use: 'out', nullable: true }),
  },
  returns: returns.pointer,
});

const label = struct({
  length: 'uint8',
  text: 'string',
  corners: array(struct({ x: 'int16', y: 'int16' }), 2),
});

export const fit_label = contract({
  params: { label: pointerTo(label, { use: 'both' }), advance: float(0, 100) },
  returns: returns.void,
});
