import type { StoredCase } from '../corpus/read.js';
import { wayIn } from '../formats/compat/entries.js';
import type { KnownEntries } from '../gate/entries.js';
import type { FoundCause } from '../report/found-cause.js';
import type { FunctionState } from '../worker/protocol.js';
import type { FunctionPlan } from './plan.js';
import type { Runner } from './runner.js';

/** What a function's gates come to, before its first case. */
export interface Preparation {
  readonly state: FunctionState;
  /** The accepted cases that still fail. They run with the corpus, so that each has its report. */
  readonly failing: readonly StoredCase[];
  /** For those that cannot, as they hang or crash. */
  readonly causes: readonly FoundCause[];
  readonly note?: string;
}

/** Tries the baseline, if the run has one, and then the case of each entry of the known list. */
export async function prepare(
  runner: Runner,
  { known }: FunctionPlan,
  entries: KnownEntries,
  given: FunctionState,
  hasBaseline: boolean,
): Promise<Preparation> {
  const { name, maxLen } = given;
  const { works, why } = hasBaseline
    ? await runner.run('tryBaseline', { name, maxLen }, { impatient: true })
    : { works: false };
  const state = { ...given, hasBaseline: works };
  const outcomes = [];
  for (const { subject, expectation, history, signature, trigger } of known) {
    const entry = { subject, expectation, history, signature, trigger };
    outcomes.push(await runner.run('known', { state, entry }, { impatient: wayIn(signature) === 'hang' }));
  }
  entries.begin(outcomes, works);
  const isReplayed = outcomes.map(({ fails, skipRule }) => fails && !skipRule);
  return {
    state: {
      ...state,
      known: outcomes.flatMap(({ accepted, skipRule }) => (accepted && !skipRule ? accepted : [])),
      skipRules: outcomes.flatMap(({ skipRule }) => skipRule ?? []),
      acceptedHarms: entries.harms,
    },
    failing: known.filter(({ history }, i) => !history && isReplayed[i]),
    causes: outcomes.flatMap(({ cause }) => cause ?? []),
    note: why && `${name}: every divergence is new, since the baseline's does not work: ${why}.`,
  };
}
