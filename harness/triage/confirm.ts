// Makes sure that a cause shows on a copy of the port that has run nothing else, as it must in a replay.
import { type Case, totalBytes } from '../case/case.js';
import { Isolation } from './isolate.js';
import { endsWorker, type Profile } from './profile.js';
import { type FailingCase, failingCaseOf, type Trial } from './trial.js';

/** What must run before a case for it to fail, in a port that keeps state between calls. */
export interface History {
  readonly earlier: readonly Case[];
  /** The case itself fails within this many runs. */
  readonly repeat: number;
  /** False when no history was found that makes it fail again. */
  readonly reproduced: boolean;
}

export interface Claim {
  readonly trigger: Profile;
  readonly shown: Case;
  /** The case as the run met it. */
  readonly original: Case;
  /** The cases that ran before that one. Undefined when it is not worth looking for a history. */
  readonly before: (() => readonly Case[]) | undefined;
}

export interface Confirmation {
  readonly failingCase: FailingCase;
  readonly trigger: Profile;
  readonly history?: History;
  /** Where the case had to be shrunk anew: the steps, and whether a simpler case may exist. */
  readonly shrunk?: { readonly steps: number; readonly exhausted: boolean };
}

const REPEATED_BYTES = 2 ** 27;
const MAX_REPEAT = 2 ** 21;
/** Each step loads the port anew. */
const FRESH_STEPS = 300;

/** Which case meets the leftover state is chance, so its traits are no part of the trigger. */
export function statefulTrigger({ mark, way }: Pick<Profile, 'mark' | 'way'>): Profile {
  const traits = [{ id: 'depends on earlier cases' }];
  return { mark, way, head: way, sort: `${way} after earlier cases`, symptoms: [], traits };
}

/** A few of the cases before it, or the case itself many times over. */
async function findHistory(
  subject: Case,
  before: readonly Case[],
  failsAfter: (history: History) => Promise<boolean>,
): Promise<History | undefined> {
  const after = (earlier: readonly Case[], repeat = 1): History => ({ earlier, repeat, reproduced: true });
  if (before.length > 0 && (await failsAfter(after(before)))) {
    let earlier = before;
    for (
      let span = Math.ceil(before.length / 2), tries = 0;
      span >= 1 && tries < 40;
      span = span === 1 ? 0 : Math.ceil(span / 2)
    ) {
      for (let start = 0; start < earlier.length && tries++ < 40;) {
        const fewer = earlier.toSpliced(start, span);
        if (await failsAfter(after(fewer))) earlier = fewer;
        else start += span;
      }
    }
    const repeated = after([], earlier.length + 1);
    return earlier.length > 8 && (await failsAfter(repeated)) ? repeated : after(earlier);
  }
  const most = Math.min(MAX_REPEAT, Math.ceil(REPEATED_BYTES / (1 + totalBytes(subject))));
  for (const repeat of [64, 4096, most].filter((times) => times <= most)) {
    if (await failsAfter(after([], repeat))) return after([], repeat);
  }
  return undefined;
}

/**
 * Where the case does not fail by itself, looks for what has to run before it. `fresh` gives a trial in which each
 * case has a new copy of the port. Undefined when nothing makes the failure come back.
 */
export async function confirm(
  fresh: (history?: History) => Trial,
  claim: Claim,
): Promise<Confirmation | undefined> {
  const { trigger, shown, original, before } = claim;
  const { sort } = trigger;
  const fails = async (subject: Case, history?: History): Promise<FailingCase | undefined> => {
    const trial = fresh(history);
    const tried = await trial.run(subject);
    const failingCase = tried && failingCaseOf(trial.contract, tried);
    return failingCase?.profile.sort === sort ? failingCase : undefined;
  };
  const failingCase = await fails(shown);
  if (failingCase) return { failingCase, trigger: { ...trigger, mark: failingCase.profile.mark } };

  // The worker's state, or its impatience with a hang, misled shrinking. Start again from the case as it was met.
  let again = original === shown ? undefined : await fails(original);
  let history: History | undefined;
  if (!again && before) {
    history = await findHistory(
      original,
      before(),
      async (tried) => !fresh().stopped && (await fails(original, tried)) !== undefined,
    );
    again = history && (await fails(original, history));
  }
  if (!again) return undefined;
  const costly = endsWorker(trigger) || (history?.repeat ?? 1) > 4096;
  const isolation = new Isolation(fresh(history), costly ? 0 : FRESH_STEPS);
  const { plainest } = await isolation.isolate(again);
  return {
    failingCase: plainest,
    trigger: history ? statefulTrigger(plainest.profile) : plainest.profile,
    history,
    shrunk: { steps: isolation.steps, exhausted: isolation.exhausted },
  };
}
