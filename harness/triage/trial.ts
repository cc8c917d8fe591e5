import { type Case, totalBytes } from '../case/case.js';
import type { Frame } from '../case/frame.js';
import type { Verdict } from '../compare/judge.js';
import type { Contract } from '../contract/contract.js';
import type { Trait } from '../contract/traits.js';
import { markOf } from './baseline.js';
import { type Profile, profileOf, traitsOf } from './profile.js';
import type { Observation } from './same-cause.js';

/** What became of one case. */
export interface Tried {
  readonly verdict: Verdict;
  /** What an earlier version of the port did, where there is one that has the function. */
  readonly baseline?: Verdict;
  /** What it counts for against a budget of steps, where it hung, crashed or was slow. */
  readonly cost?: number;
}

/** All that triage needs of the world: a way to run cases of one function. */
export interface Trial {
  readonly contract: Contract;
  /** Scratch space for fitting cases. */
  readonly frame: Frame;
  /** Undefined when the case's behaviour is, or when it must not be run. */
  run(subject: Case): Promise<Tried | undefined>;
  /** In order, the port's branches that the case takes and that no passing case is known to. */
  branchesOf?(subject: Case): Promise<string[]>;
  /** There is no more time for shrinking. */
  readonly stopped?: boolean;
}

/** A failing case. */
export interface FailingCase extends Omit<Tried, 'cost'> {
  readonly profile: Profile;
}

/** The port answered, and was right. */
export function passes(verdict: Verdict | undefined): boolean {
  return verdict !== undefined && !verdict.divergence && verdict.declined === undefined;
}

export function failingCaseOf(contract: Contract, { verdict, baseline }: Tried): FailingCase | undefined {
  const { divergence } = verdict;
  return (
    divergence && {
      verdict,
      baseline,
      profile: profileOf(contract, verdict, divergence, markOf(contract, verdict, baseline)),
    }
  );
}

/** A case that passes. Its traits are seldom asked for. */
class Pass implements Observation {
  private known: Trait[] | undefined;

  constructor(
    private readonly contract: Contract,
    private readonly verdict: Verdict,
  ) {}

  get traits(): Trait[] {
    return (this.known ??= traitsOf(this.contract, this.verdict.subject, this.verdict.expected));
  }
}

/** A longer case is not kept for later. */
export const REMEMBERED_BYTES = 1024;

/** `failingCase` is that of the case, if it fails. Undefined when the case neither fails nor passes. */
export function observationOf(
  contract: Contract,
  { verdict }: Tried,
  failingCase: FailingCase | undefined,
): Observation | undefined {
  if (failingCase) return { traits: failingCase.profile.traits, profile: failingCase.profile };
  const pass = passes(verdict) ? new Pass(contract, verdict) : undefined;
  return pass && totalBytes(verdict.subject) > REMEMBERED_BYTES ? { traits: pass.traits } : pass;
}
