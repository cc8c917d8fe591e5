import { contract } from '../../contract/declare.js';
import type { Family } from '../../contract/family.js';
import { returns, type Returns } from '../../contract/returns.js';
import type { Spec } from '../../contract/spec.js';
import { refined } from '../../contract/type.js';
import { character, size } from '../../contract/types/integers.js';
import { boundedString, type InputOptions, output, string } from '../../contract/types/text.js';
import { linear } from '../text-growth.js';
import { tokenizers } from './tokenizers.js';

const pair = (as: InputOptions['as'], result: Returns): Spec =>
  contract({ params: { a: string(), b: string({ as }) }, returns: result });

const inSet = (result: Returns): Spec =>
  contract({ params: { s: string(), set: string({ as: 'set' }) }, returns: result });

const find = contract({ params: { s: string(), c: character() }, returns: returns.pointer });

const search = contract({
  params: { haystack: string(), needle: string({ as: 'needle' }) },
  returns: returns.pointer,
});

const copy = contract({
  params: { dst: output(), src: string() },
  returns: returns.pointer,
  writes: { dst: ({ src }) => src.length + 1 },
});

const paddedCopy = contract({
  params: { dst: output(), src: boundedString('n'), n: size() },
  returns: returns.pointer,
  writes: { dst: ({ n }) => n },
});

const boundedCompare = contract({
  params: { a: boundedString('n'), b: boundedString('n', { as: 'similar' }), n: size({ huge: true }) },
  returns: returns.ordering,
});

const fallback = { library: 'libbsd.so.0', name: 'libbsd', since: '2.38' };

/** A result that does not fit leaves it indeterminate. */
const transformed = refined(output({ nullable: true }), {
  blank: (arg, length) => (length < arg(2) ? [] : [[0, arg(2)]]),
});

const contracts = {
  strlen: contract({ params: { s: string() }, returns: returns.size }),
  strnlen: contract({ params: { s: boundedString('n'), n: size({ huge: true }) }, returns: returns.size }),
  strcpy: copy,
  stpcpy: copy,
  strncpy: paddedCopy,
  stpncpy: paddedCopy,
  strcat: contract({
    params: { dst: string(), src: string() },
    returns: returns.pointer,
    writes: { dst: ({ dst, src }) => dst.length + src.length + 1 },
  }),
  strncat: contract({
    params: { dst: string(), src: boundedString('n'), n: size({ huge: true }) },
    returns: returns.pointer,
    writes: { dst: ({ dst, src, n }) => dst.length + Math.min(src.length, n) + 1 },
  }),
  strlcpy: contract({
    params: { dst: output(), src: string(), size: size() },
    returns: returns.size,
    writes: { dst: ({ size }) => size },
    binding: { fallback },
  }),
  strlcat: contract({
    params: { dst: boundedString('size'), src: string(), size: size() },
    returns: returns.size,
    writes: { dst: ({ size }) => size },
    binding: { fallback },
  }),
  strdup: contract({ params: { s: string() }, returns: returns.allocated }),
  strndup: contract({
    params: { s: boundedString('n'), n: size({ huge: true }) },
    returns: returns.allocated,
  }),
  strcmp: pair('similar', returns.ordering),
  strncmp: boundedCompare,
  strcasecmp: pair('similar', returns.ordering),
  strncasecmp: boundedCompare,
  strverscmp: pair('similar', returns.ordering),
  strcoll: pair('similar', returns.ordering),
  strxfrm: contract({
    params: { dst: transformed, src: string(), n: size() },
    returns: returns.size,
    writes: { dst: ({ n }) => n },
  }),
  strchr: find,
  strchrnul: find,
  strrchr: find,
  index: find,
  rindex: find,
  strstr: search,
  strcasestr: search,
  strspn: inSet(returns.size),
  strcspn: inSet(returns.size),
  strpbrk: inSet(returns.pointer),
};

export const strings: Family = { contracts: { ...linear(contracts), ...tokenizers } };
