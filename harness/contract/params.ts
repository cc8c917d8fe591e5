import { Kind } from '../case/frame.js';
import { anyRelation, needle, type Relation, set, similar } from './ingredients/relations.js';

/** What a pointer argument points at, counted in the function's units (bytes, for most). */
export interface Region {
  /** From the pointer to the end of its buffer. */
  readonly size: number;
  /** Before the first NUL; `size` when there is none. */
  readonly length: number;
  at(index: number): number;
  /** The first index of a unit, or -1. */
  indexOf(unit: number): number;
}

export const enum Role {
  String,
  Bytes,
  Output,
  Count,
  Character,
  Integer,
  /** Made and checked by the contract's own rules. */
  Other,
}

declare const seenAs: unique symbol;

/** One parameter of a contract. `Seen` is how `reads`, `writes` and `requires` see its argument. */
export interface Param<Seen = unknown> {
  readonly [seenAs]?: Seen;
  /** @internal */
  readonly traits: ParamTraits;
}

/** @internal */
export interface ParamTraits {
  readonly kind: Kind;
  readonly role: Role;
  /** The parameter that bounds how much is read. */
  readonly bound: string | undefined;
  /** The parameter whose byte stops the reading. */
  readonly until: string | undefined;
  readonly nullable: boolean;
  readonly relation: Relation;
  readonly huge: boolean;
  readonly min: number;
  readonly max: number;
  /** The value that minimization aims for. */
  readonly simplest: number;
}

/** @internal Every parameter has every key, so that the hot loop sees one shape. */
export function param<Seen>(kind: Kind, role: Role, traits: Partial<ParamTraits> = {}): Param<Seen> {
  const { bound, until, nullable = false, relation = anyRelation, huge = false } = traits;
  const { min = -(2 ** 31), max = 2 ** 31 - 1, simplest = Math.max(min, Math.min(max, 0)) } = traits;
  return { traits: { kind, role, bound, until, nullable, relation, huge, min, max, simplest } };
}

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
  return param(Kind.Pointer, Role.String, { relation: as && RELATIONS[as] });
}

/** A `char *` that is read up to a NUL or for `bound` bytes, so a long enough one needs no terminator. */
export function boundedString(bound: string, { as }: InputOptions = {}): Param<Region> {
  return param(Kind.Pointer, Role.String, { bound, relation: as && RELATIONS[as] });
}

/** A `void *` to `count` bytes of any value. With `until`, reading stops at the byte that parameter names. */
export function bytes(
  count?: string,
  { as, until }: InputOptions & { readonly until?: string } = {},
): Param<Region> {
  return param(Kind.Pointer, Role.Bytes, { bound: count, until, relation: as && RELATIONS[as] });
}

/** A destination. The contract's `writes` says how large it must be. */
export function output({ nullable = false } = {}): Param<Region> {
  return param(Kind.Pointer, Role.Output, { nullable });
}

/** A `size_t`. With `huge`, values up to `SIZE_MAX` are tried: for a limit that the function may stop short of. */
export function size({ huge = false } = {}): Param<number> {
  return param(Kind.Size, Role.Count, { huge, min: 0, max: 2 ** 64 });
}

/** An `int` that the function narrows to a byte, as `strchr` does. */
export function character(): Param<number> {
  return param(Kind.Int, Role.Character, { simplest: 0x61 });
}

/** An `int`, from `min` to `max`. */
export function integer(min = -(2 ** 31), max = 2 ** 31 - 1): Param<number> {
  return param(Kind.Int, Role.Integer, { min, max });
}

/** A `long`, which a port takes as a `bigint`. */
export function long(min = -Number.MAX_SAFE_INTEGER, max = Number.MAX_SAFE_INTEGER): Param<number> {
  return param(Kind.Long, Role.Integer, { min, max });
}

/** A `char **` through which the function stores a pointer into one of its arguments. */
export function pointerSlot({ nullable = false } = {}): Param<unknown> {
  return param(Kind.Slot, Role.Other, { nullable });
}
