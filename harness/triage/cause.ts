import type { Profile } from './profile.js';
import type { Observation } from './same-cause.js';
import type { FailingCase } from './trial.js';

/** A reason for which cases fail. */
export interface Cause {
  /** What a case needs in order to fail for this reason. */
  readonly trigger: Profile;
  /** Some cases with the trigger's traits pass, so one that fails may well do so for another cause. */
  readonly weak?: boolean;
  readonly shown: FailingCase;
  /** Cases that do not meet the trigger, and yet have this cause. */
  readonly forms: readonly FailingCase[];
  readonly steps: number;
  /** The budget or the time ran out, so a simpler case may exist. */
  readonly exhausted: boolean;
}

/** What earlier cases have taught, so that it is not looked for again. */
export interface Knowledge {
  readonly causes: readonly Cause[];
  /** Cases drawn at random, from which to tell how often a trait goes with failing. It may use the trial's frame. */
  readonly sample: () => readonly Observation[];
  /** How often each trait has been searched for a cause that a commoner one hides. */
  readonly searched: ReadonlyMap<string, number>;
}

export const NO_KNOWLEDGE: Knowledge = { causes: [], sample: () => [], searched: new Map() };

export const triggersOf = ({ trigger, forms }: Cause): Profile[] => [
  trigger,
  ...forms.map(({ profile }) => profile),
];

export function asItIs(failingCase: FailingCase, exhausted: boolean): Cause {
  return { trigger: failingCase.profile, shown: failingCase, forms: [], steps: 0, exhausted };
}
