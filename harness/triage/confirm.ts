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

/** Where to look for the cases that a failure depends on. */
export interface EarlierCases {
  /** Those that ran before it in its unit. */
  readonly before: readonly Case[];
  readonly sample: readonly Case[];
}

export interface Claim {
  readonly trigger: Profile;
  readonly shown: Case;
  /** The case as the run met it. */
  readonly original: Case;
  /** Undefined when it is not worth looking for a history. */
  readonly earlier: (() => EarlierCases) | undefined;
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
const MAX_CUTS = 40;
/** The sample is tried in parts of this many cases, since a failure may depend on the last call alone. */
const SAMPLE_STEP = 8;
/** Each step loads the port anew. */
const FRESH_STEPS = 300;

/** Which case meets the leftover state is chance, so its traits are no part of the trigger. */
export function statefulTrigger({ mark, way }: Pick<Profile, 'mark' | 'way'>): Profile {
  const traits = [{ id: 'depends on earlier cases' }];
  return { mark, way, head: way, sort: `${way} after earlier cases`, symptoms: [], traits };
}

type HistoryTest = (history: History) => Promise<boolean>;

const after = (earlier: readonly Case[], repeat = 1): History => ({ earlier, repeat, reproduced: true });

/** As few of the cases as the failure needs. Undefined if it does not come after all of them. */
async function historyAmong(cases: readonly Case[], failsAfter: HistoryTest): Promise<History | undefined> {
  if (cases.length === 0 || !(await failsAfter(after(cases)))) return undefined;
  let [earlier, tries] = [cases, 0];
  for (let span = Math.ceil(cases.length / 2); span >= 1; span = span === 1 ? 0 : Math.ceil(span / 2)) {
    for (let start = 0; start < earlier.length && tries++ < MAX_CUTS;) {
      const fewer = earlier.toSpliced(start, span);
      if (await failsAfter(after(fewer))) earlier = fewer;
      else start += span;
    }
  }
  const repeated = after([], earlier.length + 1);
  return earlier.length > 8 && (await failsAfter(repeated)) ? repeated : after(earlier);
}

/** A few of the cases before it, or the case itself many times over, or a few of the sample's cases. */
async function findHistory(
  subject: Case,
  { before, sample }: EarlierCases,
  failsAfter: HistoryTest,
): Promise<History | undefined> {
  let history = await historyAmong(before, failsAfter);
  const most = Math.min(MAX_REPEAT, Math.ceil(REPEATED_BYTES / (1 + totalBytes(subject))));
  for (const repeat of [64, 4096, most].filter((times) => times <= most))
    history ??= (await failsAfter(after([], repeat))) ? after([], repeat) : undefined;
  // The state may be left from before the unit began, and the cases that left it are not known.
  for (let start = 0; start < sample.length; start += SAMPLE_STEP)
    history ??= await historyAmong(sample.slice(start, start + SAMPLE_STEP), failsAfter);
  return history;
}

/**
 * Where the case does not fail by itself, looks for what has to run before it. `fresh` gives a trial in which each
 * case has a new copy of the port. Undefined when nothing makes the failure come back.
 */
export async function confirm(
  fresh: (history?: History) => Trial,
  claim: Claim,
): Promise<Confirmation | undefined> {
  const { trigger, shown, original, earlier } = claim;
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
  if (!again && earlier) {
    history = await findHistory(
      original,
      earlier(),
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
