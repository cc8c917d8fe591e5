import type { Case } from '../case/case.js';
import type { Worse } from '../gate/worse.js';
import type { Profile } from '../triage/profile.js';
import type { Finding } from './finding.js';

/** Another form of a cause, for a reader. */
export interface Example {
  readonly call: string;
  readonly summary: string;
}

/** A cause as a task found it, before it is confirmed. */
export interface Lead {
  readonly trigger: Profile;
  readonly finding: Finding;
  readonly examples: readonly Example[];
  readonly steps: number;
  readonly exhausted: boolean;
  /** How many of the task's cases it spoils. */
  readonly cases: number;
  /** One of them, and its place in its unit or among the entries, if it has one. */
  readonly original: Case;
  readonly position: number | undefined;
  /** It stands for no cause, but for how the port is worse than the known list has it. */
  readonly worse?: Worse;
}

export interface Confirmed extends Lead {
  readonly explanation?: string[];
  /** The case of an entry without a trigger that stands for this cause. */
  readonly acceptedAs?: Case;
  /** Where the port defines the function. */
  readonly definition?: { file: string; line: number };
}
