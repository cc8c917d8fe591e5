// What an explanation can say about a failing case. report/explanation.ts puts each fact into words.
import type { ConditionName } from '../../case/conditions.js';

/** Something about a case that can be varied, such as the `length` of `src`. */
export interface Feature {
  /** A `number` is tried at some of its values, and a `choice` at all of them. */
  readonly aspect:
    'number' | 'choice' | 'length' | 'result length' | 'address' | 'byte' | 'low byte' | 'every byte';
  /** That of an argument or a buffer, or for a byte of a buffer an expression such as `s[0]`. */
  readonly name: string;
}

/** The values that a feature was given, and those of them that failed and that passed. Each list ascends. */
export interface Sweep {
  readonly tried: readonly number[];
  readonly failing: readonly number[];
  readonly passing: readonly number[];
}

/** The numbers that have one of these remainders modulo the period. */
export interface Cycle {
  readonly period: number;
  readonly remainders: readonly number[];
}

/** A set of values. A bound with `plus` lies that far from the value of another feature. */
export type Values =
  | { readonly kind: '=' | '>=' | '<='; readonly bound: number; readonly plus?: Feature }
  | { readonly kind: 'listed'; readonly values: readonly number[] }
  | { readonly kind: 'cycle'; readonly cycle: Cycle }
  | { readonly kind: 'not a byte' };

/** An argument or a member of a struct by its name, or a variadic argument by its position. */
export type Argument = string | number;

export type Fact =
  /** Every failing variation has one of these values. It is `certain` if all the others were seen to pass. */
  | {
      readonly kind: 'necessary';
      readonly feature: Feature;
      readonly values: Values;
      readonly certain: boolean;
    }
  | { readonly kind: 'needs condition' | 'repeated pattern'; readonly condition: ConditionName }
  // The rest say what happens when one thing changes and the rest of the case stays.
  | { readonly kind: 'fails while'; readonly feature: Feature; readonly sweep: Sweep }
  | { readonly kind: 'same byte'; readonly features: readonly Feature[]; readonly sweep: Sweep }
  | { readonly kind: 'irrelevant'; readonly feature: Feature }
  | { readonly kind: 'any value'; readonly argument: Argument }
  | {
      readonly kind: 'passes with';
      readonly argument: Argument;
      readonly values: readonly (number | bigint)[];
    }
  | { readonly kind: 'needs members'; readonly names: readonly string[] }
  | { readonly kind: 'any bytes' | 'needs some bytes' | 'needs every byte'; readonly name: string }
  | { readonly kind: 'needs high bits' | 'needs end of memory'; readonly name: string }
  | { readonly kind: 'any alignment' | 'needs every call' }
  /** No passing variation reached this place in the port's source. */
  | { readonly kind: 'branch'; readonly place: string };
