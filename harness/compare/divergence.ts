import type { Pointer } from '../case/case.js';
import type { Field } from '../case/fields.js';
import type { Failure } from '../case/outcome.js';

export const DIVERGENCE_KINDS = [
  'return',
  'return-type',
  'allocation',
  'pointer',
  'memory',
  'errno',
  'throw',
  'hang',
  'crash',
  'heap',
  'callback',
  'growth',
  'declined',
  'missing',
] as const;

/** Which part of the port's outcome differs. The values themselves are in the two outcomes. */
export type Difference =
  | { readonly part: 'failure'; readonly failure: Failure }
  | { readonly part: 'returns' | 'stored'; readonly call: number }
  | { readonly part: 'slots'; readonly slot: number }
  /** In a destination's room, a byte that is as it was has not been written. */
  | { readonly part: 'buffers'; readonly buffer: number; readonly isRoom: boolean; readonly field?: Field }
  | { readonly part: 'stray' | 'errno' }
  | { readonly part: 'violation'; readonly call?: number }
  /** Only a project's own C is blamed for these. `name` is that of a buffer. */
  | { readonly part: 'forbidden write' | 'foreign result' }
  | { readonly part: 'unterminated field' | 'read before'; readonly name: string };

/** The first way in which two outcomes differ. report/wording.ts puts it into words. */
export type Divergence = Difference & {
  readonly kind: (typeof DIVERGENCE_KINDS)[number];
  /** The id of how the sides differ, such as `too low`. It holds none of the case's bytes or numbers. */
  readonly symptom: string;
  /** The first byte that differs. */
  readonly at?: Pointer;
  /** A project's own C is at fault, and not the port. */
  readonly ofOracle?: boolean;
};
