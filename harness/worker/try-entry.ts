import { wayIn } from '../formats/compat/entries.js';
import type { EntryOutcome } from '../gate/entries.js';
import { acceptedBy, type StoredCause } from '../gate/known.js';
import type { FoundCause } from '../report/found-cause.js';
import { isFatal } from '../triage/baseline.js';
import { statefulTrigger } from '../triage/confirm.js';
import { harmsOf } from '../triage/harm.js';
import { detailsOf, type SkipRule } from '../triage/skip-rules.js';
import { failingCaseOf, passes } from '../triage/trial.js';
import { unshrunk } from './causes.js';
import type { FunctionState, StoredEntry } from './protocol.js';
import { WorkerTrial } from './trial.js';
import type { Workspace } from './workspace.js';

/** A case that hangs or crashes cannot run with the corpus, so its report and its skip rule are made here. */
interface EntryResult extends EntryOutcome {
  readonly cause?: FoundCause;
  readonly skipRule?: SkipRule;
}

/** How the case of an entry of the known list fares today, and what the entry covers. */
export async function tryEntry(
  workspace: Workspace,
  { state, entry }: { state: FunctionState; entry: StoredEntry & StoredCause },
): Promise<EntryResult> {
  const { subject, expectation, history } = entry;
  const { target } = workspace.judge(state.name);
  const options = { allowsFatal: true, fresh: history !== undefined, waits: true, expectation, history };
  const tried = await new WorkerTrial(workspace, state, options).run(subject);
  const failingCase = tried && failingCaseOf(target.contract, tried);
  const declined = failingCase ? undefined : tried?.verdict.declined;
  const outcome = {
    fails: failingCase !== undefined,
    agrees: passes(tried?.verdict),
    notRun: declined && `the port declines its case: ${declined}`,
  };
  // A failure that nothing brought back has only its signature to go by.
  if (history && (failingCase || !history.reproduced)) {
    const trigger = statefulTrigger(failingCase?.profile ?? { mark: 'new', way: wayIn(entry.signature) });
    const harms = failingCase ? harmsOf(failingCase.verdict) : [];
    return { ...outcome, accepted: { subject, trigger, harms, inferred: false } };
  }
  if (!failingCase) return outcome;
  const fatal = isFatal(failingCase.verdict);
  // Each step around a fatal case, or after one, would cost a worker.
  const trial = new WorkerTrial(workspace, state, {
    allowsFatal: true,
    stopped: () => fatal || workspace.deaths.size > 0,
  });
  const accepted = await acceptedBy(fatal ? trial : await trial.traced(), entry, failingCase);
  if (!fatal || !accepted) return { fails: true, accepted };
  const { trigger } = accepted;
  const skipRule = { version: 'port', trigger, details: [...detailsOf(target.contract, subject)] } as const;
  return { fails: true, accepted, skipRule, cause: { ...unshrunk(target, failingCase, false, 0), trigger } };
}
