import { contract } from '../../contract/declare.js';
import type { Family } from '../../contract/family.js';
import { returns, type Returns } from '../../contract/returns.js';
import type { Spec } from '../../contract/spec.js';
import { refined } from '../../contract/type.js';
import { character, size } from '../../contract/types/integers.js';
import { bytes, output } from '../../contract/types/text.js';
import { linear } from '../text-growth.js';

export const copy = contract({
  params: { dst: output(), src: bytes('n'), n: size() },
  returns: returns.pointer,
  writes: { dst: ({ n }) => n },
});

export const move: Spec = { ...copy, overlap: true };

export const fill = contract({
  params: { dst: output(), c: character(), n: size() },
  returns: returns.pointer,
  writes: { dst: ({ n }) => n },
});

/** Looks at all `n` bytes, whatever it finds. */
export const scan = contract({
  params: { s: bytes('n'), c: character(), n: size() },
  returns: returns.pointer,
});

export const compare = (result: Returns): Spec =>
  contract({ params: { a: bytes('n'), b: bytes('n', { as: 'similar' }), n: size() }, returns: result });

const zero = contract({
  params: { dst: output(), n: size() },
  returns: returns.void,
  writes: { dst: ({ n }) => n },
});

const count = size();

/** A negative one does nothing. */
const signedCount = refined(count, {
  c: 'ssize_t',
  min: -Number.MAX_SAFE_INTEGER,
  max: Number.MAX_SAFE_INTEGER,
  draw(draw, args, contract) {
    count.type.draw?.call(this, draw, args, contract);
    if (draw.rng.oneIn(32)) args[this.position].value = -1 - args[this.position].value;
  },
});

const contracts = {
  memcpy: copy,
  memmove: move,
  mempcpy: copy,
  memccpy: contract({
    params: { dst: output(), src: bytes('n', { until: 'c' }), c: character(), n: size({ huge: true }) },
    returns: returns.pointer,
    writes: { dst: ({ src, c, n }) => Math.min(n, src.indexOf(c) + 1 || n) },
  }),
  memset: fill,
  memcmp: compare(returns.ordering),
  memchr: contract({
    params: { s: bytes('n', { until: 'c' }), c: character(), n: size({ huge: true }) },
    returns: returns.pointer,
  }),
  memrchr: scan,
  rawmemchr: contract({
    params: { s: bytes(undefined, { until: 'c' }), c: character() },
    returns: returns.pointer,
  }),
  memmem: contract({
    params: {
      haystack: bytes('haystackLen'),
      haystackLen: size(),
      needle: bytes('needleLen', { as: 'needle' }),
      needleLen: size(),
    },
    returns: returns.pointer,
  }),
  memfrob: contract({
    params: { s: bytes('n'), n: size() },
    returns: returns.pointer,
    writes: { s: ({ n }) => n },
  }),
  bcopy: contract({
    params: { src: bytes('n'), dst: output(), n: size() },
    returns: returns.void,
    writes: { dst: ({ n }) => n },
    overlap: true,
  }),
  bzero: zero,
  explicit_bzero: zero,
  bcmp: compare(returns.truth),
  swab: contract({
    params: { src: bytes('n'), dst: output(), n: signedCount },
    returns: returns.void,
    writes: { dst: ({ n }) => Math.max(0, n) },
  }),
};

export const memory: Family = { contracts: linear(contracts) };
