import type { Allocated, Pointer } from './case.js';

/** How far a stream was read. */
export interface StreamState {
  readonly position: number;
  readonly eof: boolean;
}

/** Something that is no value of the C type, in words. */
export interface Invalid {
  readonly invalid: string;
}

/** `undefined` is no value at all: that of a `void` function, or one that C leaves unspecified. */
export type Value = undefined | null | bigint | number | Pointer | Allocated | StreamState | Invalid;

/** The call did not end normally, or was not made although the port once made it. */
export interface Failure {
  readonly kind: 'throw' | 'hang' | 'crash' | 'heap' | 'memory' | 'declined' | 'missing';
  /** Completes "the port ...", or the same of a project's own C. */
  readonly message: string;
  /**
   * `memory-cap`: the worker was ended for its size. `outside-signal`: by a signal that another process may have sent.
   * `late`: a timer or a promise threw, after the call had returned.
   */
  readonly cause?: 'memory-cap' | 'outside-signal' | 'late';
  /** For a throw: the value, in the port's own words. */
  readonly thrown?: string;
}

/** The port broke a rule in a way that its answer need not show. */
export interface Lapse {
  readonly kind: 'heap' | 'callback' | 'growth';
  /** The first stays the same while a case is minimized. Both complete "the port ...". */
  readonly symptom: string;
  readonly message: string;
}

/** The first byte written outside every buffer and every allocated block. */
export interface Stray {
  /** Relative to a buffer when one is near, and otherwise to `mem`. */
  readonly at: Pointer;
  readonly byte: number;
}

/** All that one side did with a case. The lists run parallel to the case's. */
export interface Outcome {
  readonly returns: readonly Value[];
  /** For a function that allocates through an argument: what each call stored there. */
  readonly stored: readonly Value[];
  readonly buffers: readonly Uint8Array[];
  readonly slots: readonly Value[];
  readonly errno: number;
  readonly stray?: Stray;
  readonly lapse?: Lapse;
  readonly failure?: Failure;
}

/** The answer that a case file records. What it leaves undefined is asked of the oracle. */
export type Expectation = Pick<Outcome, 'returns' | 'stored' | 'buffers' | 'slots' | 'errno'>;

export const isInvalid = (value: Value): value is Invalid =>
  typeof value === 'object' && value !== null && 'invalid' in value;
export const isStreamState = (value: Value): value is StreamState =>
  typeof value === 'object' && value !== null && 'eof' in value;

export function failed(failure: Failure): Outcome {
  return { returns: [], stored: [], buffers: [], slots: [], errno: 0, failure };
}

export const NOTHING: Outcome = { returns: [], stored: [], buffers: [], slots: [], errno: 0 };
