/** A function at the top of a module, with all that is nested in it. */
export interface Owner {
  readonly file: string;
  readonly name: string;
  readonly line: number;
}

/** A counter in the port's code. Positions are those of the source as its author wrote it. */
export interface Site {
  /** A run of statements, one way out of a test, or one result of a comparison that is only a value. */
  readonly kind: 'block' | 'branch' | 'value';
  /** Undefined for code that runs as the module loads. */
  readonly owner: Owner | undefined;
  readonly line: number;
  readonly endLine: number;
  readonly column: number;
  /** The start of its source, and for a test the outcome that this site counts. */
  readonly test: string;
  readonly outcome: boolean;
}

/** What instrumenting a port's files yields. */
export interface Inventory {
  readonly sites: Site[];
  /** How many comparisons report their operands. */
  comparisons: number;
  /** The source's strings and numbers, for tests that no probe sees into. */
  readonly literals: Set<string | number | bigint>;
}

/** How the names begin by which instrumented code calls the probe. */
export const PROBE = '__libcdiff';
