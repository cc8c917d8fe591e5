import type { Case } from '../case/case.js';
import type { Outcome } from '../case/outcome.js';
import type { Spec } from './spec.js';

/** Mends one place where a case meets a defect: either a case to ask in its stead, or a change to the answer. */
export type Correction =
  { readonly ask: Case } | { readonly patch: (outcome: Outcome, ask: (subject: Case) => Outcome) => Outcome };

/** The names of the defects that the glibc at hand has. */
export type Present = ReadonlySet<string>;

/**
 * A place where some versions of glibc are wrong, or where C lets a platform differ from x86-64. The right answer
 * comes from no port: from an equivalent question that glibc answers rightly, or from exact arithmetic.
 * docs/glibc-defects.md has the evidence for each.
 */
export interface Defect {
  readonly name: string;
  /** By function: the narrow test. It gives a correction for each place in a case that the defect covers. */
  readonly covers: Readonly<Record<string, (subject: Case, present: Present) => Correction[]>>;
  /** The glibc at hand has the defect if a correction changes its answer to one of these. Another family may have them. */
  readonly probes: readonly Case[];
  /** Its corrections hold for a case of several calls too. */
  readonly inSequences?: boolean;
}

export interface Family {
  readonly contracts: Readonly<Record<string, Spec>>;
  readonly defects?: readonly Defect[];
}
