import type { Allocated, Pointer } from './case.js';

/** How far a stream was read. */
export interface StreamState {
  readonly position: number;
  readonly eof: boolean;
}

/** Something that is no value of the C type. */
export interface Invalid {
  /** What it is: a JavaScript type, or an address, a block or a size that cannot be right. */
  readonly invalid:
    | JavaScriptType
    | 'low address'
    | 'foreign pointer'
    | 'dead block'
    | 'capacity too small'
    | 'capacity too large'
    | 'changed end';
  /** The value as JavaScript writes it, where it is a primitive or an address. */
  readonly text?: string;
}

type JavaScriptType =
  | 'undefined'
  | 'null'
  | 'boolean'
  | 'number'
  | 'bigint'
  | 'string'
  | 'symbol'
  | 'object'
  | 'function'
  | 'promise';

/** `undefined` is no value at all: that of a `void` function, or one that C leaves unspecified. */
export type Value = undefined | null | bigint | number | Pointer | Allocated | StreamState | Invalid;

/** By the id of each way in which a call can fail to answer: its kind. */
export const FAILURE_KINDS = {
  thrown: 'throw',
  /** A timer or a promise threw, after the call had returned. */
  'thrown late': 'throw',
  'not run': 'throw',
  'does not return': 'hang',
  'memory cap': 'crash',
  signal: 'crash',
  exit: 'crash',
  'gives no answer': 'crash',
  'bad free': 'heap',
  'freed line': 'heap',
  'short block': 'heap',
  overrun: 'memory',
  'no answer': 'declined',
  'not exported': 'missing',
  'not callable': 'missing',
  'goes without': 'missing',
} as const;

/** The call did not end normally, or was not made although the port once made it. */
export interface Failure {
  readonly kind: (typeof FAILURE_KINDS)[Failure['id']];
  readonly id: keyof typeof FAILURE_KINDS;
  /** What was thrown, the signal's name, the limit that was passed, and so on. */
  readonly detail?: string | number;
}

export const failureOf = (id: Failure['id'], detail?: string | number): Failure => ({
  kind: FAILURE_KINDS[id],
  id,
  detail,
});

/** The port broke a rule in a way that its answer need not show. */
export type Violation =
  | { readonly kind: 'callback'; readonly id: 'no element' | 'key second' | 'no key' }
  | { readonly kind: 'heap'; readonly id: 'leaks'; readonly blocks: number; readonly bytes: number }
  | {
      readonly kind: 'growth';
      readonly id: `worse than ${string}`;
      /** How glibc's work grows, and the steps that the port took at each size. */
      readonly bound: string;
      readonly sizes: readonly number[];
      readonly steps: readonly number[];
    };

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
  readonly violation?: Violation;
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
