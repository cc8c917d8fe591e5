import { Kind } from '../../case/frame.js';
import { needle, set, similar } from '../ingredients/relations.js';
import { allTexts } from '../scope.js';
import { param, type Param, type Region, Role } from '../type.js';

/** @internal */
export const SCOPE_LETTERS = 'ab\0\x80';

const choices = (longest: number): string[] => allTexts(SCOPE_LETTERS, longest);

const RELATIONS = { similar, needle, set };

export interface InputOptions {
  /**
   * How this operand relates to the first one: nearly equal to it, searched for in it, or a set of its bytes.
   * The default is a mix of the three.
   */
  readonly as?: 'similar' | 'needle' | 'set';
}

/** A `char *` to text that ends in a NUL. */
export function string({ as }: InputOptions = {}): Param<Region> {
  return param(Kind.Pointer, Role.String, { c: 'char', choices, relation: as && RELATIONS[as] });
}

/** A `char *` that is read up to a NUL or for `bound` bytes, so a long enough one needs no terminator. */
export function boundedString(bound: string, { as }: InputOptions = {}): Param<Region> {
  return param(Kind.Pointer, Role.String, { c: 'char', choices, bound, relation: as && RELATIONS[as] });
}

/** A `void *` to `count` bytes of any value. With `until`, reading stops at the byte that parameter names. */
export function bytes(
  count?: string,
  { as, until }: InputOptions & { readonly until?: string } = {},
): Param<Region> {
  return param(Kind.Pointer, Role.Bytes, {
    c: 'void',
    choices,
    bound: count,
    until,
    relation: as && RELATIONS[as],
  });
}

/** A destination. The contract's `writes` says how large it must be. */
export function output({ nullable = false } = {}): Param<Region> {
  return param(Kind.Pointer, Role.Output, { nullable });
}
