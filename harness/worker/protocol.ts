import type { Case } from '../case/case.js';
import type { ConditionName } from '../case/conditions.js';
import type { Expectation, Failure } from '../case/outcome.js';
import type { Accepted } from '../gate/known.js';
import type { Unit } from '../generate/units.js';
import type { Checkout } from '../load/checkout.js';
import type { FoundCause } from '../report/found-cause.js';
import type { History } from '../triage/confirm.js';
import type { Harm } from '../triage/harm.js';
import type { SkipRule, Version } from '../triage/skip-rules.js';

export interface Setup {
  /** An absolute path; the bundled ports when there is none. */
  readonly port: string | undefined;
  /** An absolute path: a module of the project's own contracts, in place of the C library's. */
  readonly contracts?: string;
  /** An absolute path: an earlier version of the port. */
  readonly baseline?: string;
  /** Where the baseline is from a git revision. */
  readonly checkout?: Checkout;
  readonly timeoutMs: number;
  /** Other libraries, whose answers a port may give too. */
  readonly allow?: readonly string[];
  /** The conditions that generated cases may have. */
  readonly stress?: readonly ConditionName[];
  /** Whether to instrument the port. The default is to. */
  readonly feedback?: boolean;
}

/** A case from a file, with what the file says about it. */
export interface StoredEntry {
  readonly subject: Case;
  readonly expectation?: Expectation;
  readonly history?: History;
  /** To decline it is a failure. */
  readonly mustAnswer?: boolean;
}

/** What fixes the cases of a unit. */
export interface UnitOrder {
  readonly name: string;
  readonly seed: number;
  readonly maxLen: number;
  readonly unit: Unit;
  /** For a guided unit: the cases of the corpus that it starts from. */
  readonly seeds?: readonly Case[];
  /** The result is to have the cases that reached something new. */
  readonly keepsNovel?: boolean;
}

/** What a run has learnt of a function. With the order, it fixes a task's result. */
export interface FunctionState {
  readonly name: string;
  readonly maxLen: number;
  /** The most cases of the fixed sample, and of the exhaustive ones, that triage or a pass record may run. */
  readonly extent: number;
  /** There is a baseline, and its function works. */
  readonly hasBaseline: boolean;
  readonly known: readonly Accepted[];
  /** Where the known list says which harms it accepts. A case that does another is new, whatever its cause. */
  readonly acceptedHarms?: readonly Harm[];
  readonly skipRules: readonly SkipRule[];
}

/** A case hung or crashed, so the task has no result. It can be done again once the case is passed over. */
export interface Halted {
  readonly fatal: FoundCause;
  readonly version: Version;
  readonly death: Death;
}

export const isHalted = (result: object): result is Halted => 'fatal' in result;

/** How a worker ended in an earlier attempt at a task, and in whose code. */
export interface Death {
  readonly failure: Failure;
  readonly side: 'oracle' | 'port';
  /** It was only stopped for being slow, before it could be called a hang. */
  readonly early?: boolean;
}

/**
 * When a case kills the worker, the task is given to a new worker with that death on record, under the status word
 * `Position`. It takes the same course, and at that case uses the record in place of the port.
 */
export type Deaths = ReadonlyMap<number, Death>;

export type Reply =
  | { readonly libcdiff: 'answer'; readonly body: unknown; readonly spent: boolean }
  | { readonly libcdiff: 'error'; readonly message: string; readonly usage: boolean };

/** The values of the status word `Stop`. */
export const enum Stop {
  No,
  /** The time is up: end the unit, but minimize what it found. */
  Unit,
  /** The run must end: shrink no further, and answer with what was found. */
  All,
}

/** A call is a hang only once it has had this many times its allowance. */
export const HANG_FACTOR = 4;

/** The descriptor under which a worker inherits its status file. */
export const STATUS_DESCRIPTOR = 3;
