import { Kind } from '../../case/frame.js';
import { language } from '../grammar/language.js';
import { needle, set, similar } from '../ingredients/relations.js';
import { allTexts } from '../scope.js';
import { param, type Param, type Region, type Type } from '../type.js';

/** @internal */
export const SCOPE_LETTERS = 'ab\0\x80';

const choices = (longest: number): readonly string[] => allTexts(SCOPE_LETTERS, longest);

const RELATIONS = { similar, needle, set };

export interface InputOptions {
  /**
   * How this operand relates to the first one: nearly equal to it, searched for in it, or a set of its bytes.
   * The default is a mix of the three.
   */
  readonly as?: 'similar' | 'needle' | 'set';
  /** What a valid text looks like. Most cases then have one, whole or with a flaw. */
  readonly grammar?: RegExp;
  /** Pieces that mean something to the function, such as keywords. Some texts are made of them. */
  readonly tokens?: readonly string[];
}

function input(options: InputOptions, own: Partial<Type>): Param<Region> {
  const relation = options.as && RELATIONS[options.as];
  return param(Kind.Pointer, { choices, relation, ...language(options, own.isRaw ?? false), ...own });
}

/** A `char *` to text that ends in a NUL. */
export function string(options: InputOptions = {}): Param<Region> {
  return input(options, { isString: true, c: 'char' });
}

/** A `char *` that is read up to a NUL or for `bound` bytes, so a long enough one needs no terminator. */
export function boundedString(bound: string, options: InputOptions = {}): Param<Region> {
  return input(options, { isString: true, c: 'char', bound });
}

/**
 * A `void *` to bytes of any value: as many as the parameter `count` says, or a fixed number. With `until`, reading
 * stops at the byte that parameter names.
 */
export function bytes(
  count?: string | number,
  options: InputOptions & { readonly until?: string } = {},
): Param<Region> {
  const own = { isRaw: true, c: 'void', until: options.until };
  if (typeof count !== 'number') return input(options, { ...own, bound: count });
  if (!Number.isInteger(count) || count < 0 || count > 1 << 16)
    throw new TypeError(`bytes takes a count from 0 to 65536, and not ${count}`);
  return input(options, { ...own, fixed: count });
}

/** A destination. The contract's `writes` says how large it must be. */
export function output({ nullable = false } = {}): Param<Region> {
  return param(Kind.Pointer, { isOutput: true, nullable });
}
