import { type Allocated, isObject, type Pointer } from './case.js';

/** What is compared of a resource after the last call. Its type says what the fields are. */
export interface State {
  readonly state: Readonly<Record<string, number | boolean>>;
}

/** Something that is no value of the C type. */
export interface Invalid {
  /** A JavaScript type as `typeof` names it, or the id of an address, a block or a state that cannot be right. */
  readonly invalid: string;
  /** The value as JavaScript writes it, where it is a primitive or an address. */
  readonly text?: string;
}

/** `undefined` is no value at all: that of a `void` function, or one that C leaves unspecified. */
export type Value = undefined | null | bigint | number | Pointer | Allocated | State | Invalid;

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
export interface Violation {
  readonly kind: 'callback' | 'heap' | 'growth';
  /** Known lists hold it, so it never changes. A family brings the words for its own. */
  readonly id: string;
  /** What the words need besides. */
  readonly details?: Readonly<Record<string, string | number | readonly number[]>>;
  /** The call after which it showed, where that is known. */
  readonly call?: number;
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
  readonly violation?: Violation;
  readonly failure?: Failure;
}

/** The answer that a case file records. What it leaves undefined is asked of the oracle. */
export type Expectation = Pick<Outcome, 'returns' | 'stored' | 'buffers' | 'slots' | 'errno'>;

export const isInvalid = (value: Value): value is Invalid => isObject(value) && 'invalid' in value;
export const isState = (value: Value): value is State => isObject(value) && 'state' in value;

export const NOTHING: Outcome = { returns: [], stored: [], buffers: [], slots: [], errno: 0 };

export const failed = (failure: Failure): Outcome => ({ ...NOTHING, failure });
