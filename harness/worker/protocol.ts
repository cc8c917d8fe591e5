import type { Case } from '../case/case.js';
import type { ConditionName } from '../case/conditions.js';
import type { Expectation, Failure } from '../case/outcome.js';
import type { Results } from '../execute/spread.js';
import type { PassedAll } from '../formats/known-schema.js';
import type { PassRecord } from '../formats/pass-record.js';
import type { Environment } from '../formats/report-schema.js';
import type { EntryOutcome, RecordCheck } from '../gate/entries.js';
import type { Accepted, StoredTrigger } from '../gate/known.js';
import type { Loss } from '../gate/offers.js';
import type { Unit } from '../generate/units.js';
import type { Checkout } from '../load/checkout.js';
import type { Coverage } from '../load/probes/coverage.js';
import type { Finding } from '../report/finding.js';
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

export interface FunctionInfo {
  readonly name: string;
  readonly family: string;
  readonly prototype: string;
  /** The library that answers for it, or why none can. */
  readonly library: string | undefined;
  readonly skipped: string | undefined;
  readonly exported: boolean;
  /** The results that the port declares it does not offer. */
  readonly omissions: readonly string[];
  /** The same for the baseline. Undefined unless that has the function, and could be called for it. */
  readonly baselineOmissions: readonly string[] | undefined;
  /** The oracle has the function, but the port does not, or cannot be called for it. */
  readonly lacking: boolean;
}

export interface Catalog extends Pick<Environment, 'glibc' | 'glibcBuild'> {
  readonly functions: readonly FunctionInfo[];
  /** The functions that the port exports and that have no contract. */
  readonly otherExports: readonly string[];
  /** Those of the wanted conditions that cannot be brought about, with the reason. */
  readonly untried: Readonly<Partial<Record<ConditionName, string>>>;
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
  /** Return the cases that reached something new. */
  readonly harvest?: boolean;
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

export interface UnitResult {
  /** How many positions of the unit were reached, and how many of them had a defined call that was run. */
  readonly cases: number;
  readonly ran: number;
  /** Of a unit: how long its cases took, without minimizing. */
  readonly ms?: number;
  /** By the port's reason. */
  readonly declined: Readonly<Record<string, number>>;
  readonly failing: number;
  /** By harm: the failing cases that did it. */
  readonly harms: Readonly<Record<string, number>>;
  /** Of a unit of the scope: the positions that were declined or passed over. */
  readonly leftOut?: readonly number[];
  readonly results?: Results;
  /** Cases that are like one that hangs or crashes. */
  readonly passedOver: number;
  /** Of the scope and the corpus: cases that the baseline fails and the port passes. */
  readonly mended: number;
  /** By defect of glibc: the cases in which the port gave the right answer in place of glibc's. */
  readonly excused: Readonly<Record<string, number>>;
  /** By the library that gives the port's answer too. */
  readonly allowed: Readonly<Record<string, number>>;
  readonly causes: readonly FoundCause[];
  /** Some failing cases fit no cause, and were left for want of budget. */
  readonly unfinished: boolean;
  /** The cases in each boundary class. */
  readonly boundaries?: Readonly<Record<string, number>>;
  /** Of a guided unit: what did not run, or why the unit went without feedback. */
  readonly coverage?: readonly Coverage[];
  readonly unguided?: string;
  readonly harvest?: readonly Case[];
}

export interface RecordResult {
  readonly passRecord: PassRecord | undefined;
  /** Small cases that fare worse than they did in the accepted run. */
  readonly regressions: readonly FoundCause[];
  readonly check: RecordCheck;
}

/** How an entry of the known list fares today. A case that hangs or crashes cannot run with the corpus, so it has these too. */
export interface EntryResult extends EntryOutcome {
  readonly cause?: FoundCause;
  readonly skipRule?: SkipRule;
}

/** What a worker can be asked: each task's request, and its answer. */
export interface Tasks {
  setup: [Setup, Catalog];
  /** For each case, what completes "the function needs ..." if it is undefined. */
  check: [{ readonly cases: readonly Case[] }, (string | undefined)[]];
  /** What a run of these functions should tell its reader. */
  warnings: [{ readonly names: readonly string[] }, string[]];
  /** For each function, the parts of its exhaustive scope. */
  scope: [
    { readonly names: readonly string[]; readonly maxLen: number },
    { readonly description: string; readonly size: number; readonly everyCall: boolean }[][],
  ];
  /** `atLeast` so many of its cases are run, whatever the time. */
  unit: [UnitOrder & { readonly state: FunctionState; readonly atLeast?: number }, UnitResult | Halted];
  corpus: [{ readonly state: FunctionState; readonly entries: readonly StoredEntry[] }, UnitResult | Halted];
  passRecord: [
    {
      readonly state: FunctionState;
      readonly entries: readonly StoredEntry[];
      readonly earlier?: PassRecord;
      /** In place of that. It has the digest of its corpus only where that is today's. */
      readonly passedAll?: PassedAll;
      readonly timed: boolean;
    },
    RecordResult | Halted,
  ];
  known: [
    {
      readonly state: FunctionState;
      readonly entry: StoredEntry & { readonly signature: string; readonly trigger?: StoredTrigger };
    },
    EntryResult,
  ];
  /** `why` is absent where the baseline simply lacks the function. */
  tryBaseline: [Pick<FunctionState, 'name' | 'maxLen'>, { readonly works: boolean; readonly why?: string }];
  missing: [Loss, FoundCause];
  /** The last case of the unit, and its call as text. */
  generate: [UnitOrder, { readonly subject: Case; readonly call: string }];
  /**
   * Shrinks one case, unless it shows the cause of one of the skip rules. Undefined when it does not fail. `details` are
   * those that a skip rule needs in order to take it in.
   */
  isolate: [
    {
      readonly state: FunctionState;
      readonly entry: StoredEntry;
      readonly version: Version;
      readonly death?: Death;
      readonly budget?: number;
      readonly patient?: boolean;
    },
    (
      | { readonly cause: FoundCause; readonly details: readonly string[]; readonly skipRule?: number }
      | undefined
    ),
  ];
  confirm: [
    {
      readonly state: FunctionState;
      readonly cause: FoundCause;
      readonly version: Version;
      readonly order: UnitOrder | undefined;
      readonly searchHistory: boolean;
    },
    FoundCause | undefined,
  ];
  /** The indexes of few candidates that reach all that the kept cases do not, and of those that diverge. */
  select: [
    { readonly name: string; readonly kept: readonly Case[]; readonly candidates: readonly Case[] },
    { readonly chosen: number[]; readonly diverging: number[] },
  ];
  /** `fresh` gives each entry a copy of the port that has run nothing else. */
  replay: [
    { readonly entries: readonly StoredEntry[]; readonly fresh: boolean },
    { readonly finding?: Finding; readonly declined?: string }[],
  ];
}

export type TaskName = keyof Tasks;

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

export interface Request<Name extends TaskName = TaskName> {
  readonly libcdiff: Name;
  readonly body: Tasks[Name][0];
  readonly deaths: Deaths;
}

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

export function isHalted(result: object): result is Halted {
  return 'fatal' in result;
}
