import type { Case } from '../case/case.js';
import type { Worse } from '../gate/worse.js';
import type { Profile } from '../triage/profile.js';
import type { Finding } from './finding.js';

/** A cause as a worker has found it. It is plain data, so that it can leave the worker. */
export interface FoundCause {
  readonly trigger: Profile;
  readonly finding: Finding;
  /** Other forms of the cause, for a reader. */
  readonly examples: readonly { readonly call: string; readonly summary: string }[];
  readonly steps: number;
  readonly exhausted: boolean;
  /** How many of the task's cases it spoils. */
  readonly cases: number;
  /** One of them, and its place in its unit or in the corpus, if it has one. */
  readonly original: Case;
  readonly position: number | undefined;
  /** It stands for no cause of its own, but for a way in which the port is worse than the known list has it. */
  readonly worse?: Worse;
  /** Confirming the cause on a fresh copy of the port adds the rest. */
  readonly explanation?: string[];
  /** Where the port defines the function. */
  readonly definition?: { file: string; line: number };
  /** The case of an entry without a trigger that stands for this cause. */
  readonly acceptedAs?: Case;
}
