import type { Pointer } from '../case/case.js';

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

export interface Divergence {
  readonly kind: (typeof DIVERGENCE_KINDS)[number];
  /** How the sides differ, in words that stay the same while a case is minimized. */
  readonly symptom: string;
  /** What differs, as a clause that starts "the port". It is a function because most divergences are never shown. */
  readonly describe: (oracle: string) => string;
  /** The first byte that differs. */
  readonly at?: Pointer;
  /** The stray write is all that differs, or the first thing. */
  readonly isStray?: boolean;
  /** A project's own C is at fault, and the clause starts with its name. */
  readonly ofOracle?: boolean;
}
