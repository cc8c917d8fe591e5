import type { Case } from '../case/case.js';
import type { Expectation, Failure } from '../case/outcome.js';
import type { Coverage } from '../execute/feedback/coverage.js';
import type { Unit } from '../generate/units.js';
import type { Finding, History } from '../report/finding.js';

export interface Setup {
  /** An absolute path; the bundled ports when there is none. */
  readonly port: string | undefined;
  /** An absolute path: a module of the project's own contracts, in place of the C library's. */
  readonly contracts?: string;
  readonly timeoutMs: number;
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
}

export interface Catalog {
  readonly glibc: string;
  readonly functions: readonly FunctionInfo[];
}

/** A case from a file, with what the file says about it. */
export interface Entry {
  readonly subject: Case;
  readonly expectation?: Expectation;
  readonly history?: History;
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

/** A failing case that has yet to be minimized and confirmed. */
export interface Suspect extends Entry {
  /** Its place in its unit, or among the entries. */
  readonly position: number;
  readonly failure: string;
  /** The failure, or for a single conversion also its letter and the shape in which it goes wrong. */
  readonly form: string;
  /** It ended the worker, and so ends the function. */
  readonly fatal: boolean;
  /** It is from the corpus, or was the first in its unit to run some of the port's code. */
  readonly novel: boolean;
  /** As it was first seen. */
  readonly finding: Finding;
}

export interface UnitResult {
  /** How many positions of the unit were reached, and how many of them had a defined call. */
  readonly cases: number;
  readonly ran: number;
  /** By the port's reason. */
  readonly declined: Readonly<Record<string, number>>;
  /** How many cases diverged. `suspects` is a varied sample of them. */
  readonly failing: number;
  /** By defect of glibc: the cases in which the port gave the right answer in place of glibc's. */
  readonly excused: Readonly<Record<string, number>>;
  readonly suspects: readonly Suspect[];
  /** The cases in each boundary class. */
  readonly boundaries?: Readonly<Record<string, number>>;
  /** Of a guided unit: what did not run, or why the unit went without feedback. */
  readonly coverage?: readonly Coverage[];
  readonly unguided?: string;
  readonly harvest?: readonly Case[];
}

/** A minimized suspect. */
export interface Lead {
  readonly suspect: Suspect;
  readonly subject: Case;
  readonly signature: string;
  readonly steps: number;
  readonly exhausted: boolean;
  /** Where in the port's source only failing cases go. */
  readonly culprit?: string;
}

export interface Confirmed extends Omit<Lead, 'subject'> {
  readonly explanation?: string[];
  /** Where the port defines the function. */
  readonly definition?: { file: string; line: number };
  readonly finding: Finding;
}

/** What a worker can be asked: each task's request, and its answer. */
export interface Tasks {
  setup: [Setup, Catalog];
  /** For each case, what completes "the function needs ..." if it is undefined. */
  check: [{ readonly cases: readonly Case[] }, (string | undefined)[]];
  /** For each function, the parts of its exhaustive scope. */
  scope: [
    { readonly names: readonly string[]; readonly maxLen: number },
    { readonly description: string; readonly size: number }[][],
  ];
  unit: [UnitOrder & { readonly lastOnly?: boolean }, UnitResult & { readonly lastCall?: string }];
  corpus: [{ readonly name: string; readonly entries: readonly Entry[] }, UnitResult];
  triage: [{ readonly name: string; readonly suspects: readonly Suspect[]; readonly budget: number }, Lead[]];
  confirm: [
    { readonly lead: Lead; readonly order: UnitOrder | undefined; readonly searchHistory: boolean },
    Confirmed | undefined,
  ];
  /** The indexes of few candidates that reach all that the kept cases do not, and of those that diverge. */
  select: [
    { readonly name: string; readonly kept: readonly Case[]; readonly candidates: readonly Case[] },
    { readonly chosen: number[]; readonly diverging: number[] },
  ];
  /** `fresh` gives each entry a copy of the port that has run nothing else. */
  replay: [
    { readonly entries: readonly Entry[]; readonly fresh: boolean },
    { readonly finding?: Finding; readonly declined?: string }[],
  ];
}

export type TaskName = keyof Tasks;

/** How a worker ended in an earlier attempt at a task, and in whose code. */
export interface Death {
  readonly failure: Failure;
  readonly side: 'oracle' | 'port';
}

/**
 * A task runs the port in numbered turns. When a turn kills the worker, the task is given to a new worker with
 * that death on record. It takes the same course, and at that turn uses the record in place of the port.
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
  /** The run was interrupted: finish as soon as what was found can be written. */
  All,
}

/** A call is a hang only once it has had this many times its allowance. */
export const HANG_FACTOR = 4;

/** The descriptor under which a worker inherits its status file. */
export const STATUS_DESCRIPTOR = 3;
