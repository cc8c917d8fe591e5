// Has a run earned green? It has if enough was compared and nothing got worse. The answer follows from the summary
// alone, so a run, a merge and a folder that is read next week all come to the same one.
import { EXIT } from '../base/errors.js';
import type { Status } from '../formats/report-schema.js';
import type { FunctionSummary, Summary } from '../formats/summary-schema.js';

/** In a timed run, a function needs this many compared cases. With `--runs`, the user has chosen the number. */
export const LEAST_COMPARED = 100;

/** Why a run does not show that a function is as good as it was. */
export type Doubt = 'unanswered' | 'too-few-cases' | 'nothing-compared' | 'ended-early';

const EXIT_CODES = {
  passed: EXIT.agree,
  failed: EXIT.divergence,
  /** It finished and found nothing new, but compared too little. */
  unproven: EXIT.harness,
  unfinished: EXIT.harness,
  interrupted: EXIT.interrupted,
} as const;

export interface RunVerdict {
  readonly outcome: keyof typeof EXIT_CODES;
  readonly exitCode: number;
  /** The one count of cases that every format gives. */
  readonly compared: number;
  /** The functions that have no verdict of their own. */
  readonly doubts: ReadonlyMap<string, Doubt>;
  /** The summary decides this, whatever a report says of itself. */
  statusOf(file: string): Status;
}

/** Declined cases and those that were passed over are not among them. */
export const comparedIn = ({ compared, cases }: FunctionSummary): number => compared ?? cases;

/** Every case of this part of the exhaustive scope was compared. */
export const isComplete = ({ cases, of, leftOut }: NonNullable<FunctionSummary['scope']>[number]): boolean =>
  cases === of && !leftOut;

/** How many more cases a function needs in a timed run. One that has had every call there is needs none. */
export function shortfallOf(own: FunctionSummary): number {
  if (own.scope?.some((part) => part.of >= (own.possibleCalls ?? Infinity) && isComplete(part))) return 0;
  return Math.max(0, LEAST_COMPARED - comparedIn(own));
}

function doubtAbout(own: FunctionSummary, isTimed: boolean): Doubt | undefined {
  // Its report says all that there is to say, and is either new or accepted.
  if (own.missing) return undefined;
  if (own.undecided) return 'unanswered';
  if (isTimed && shortfallOf(own) > 0) return 'too-few-cases';
  if (comparedIn(own) === 0) return 'nothing-compared';
  return own.endedEarly ? 'ended-early' : undefined;
}

function statusesOf({ known = [], baseline }: Summary): RunVerdict['statusOf'] {
  const statuses = new Map<string, Status>();
  for (const status of ['inherited', 'changed'] as const)
    for (const file of baseline?.[status] ?? []) statuses.set(file, status);
  for (const { reports } of known) for (const file of reports) statuses.set(file, 'known');
  return (file) => statuses.get(file) ?? 'new';
}

export function verdictOf(summary: Summary): RunVerdict {
  const { functions, settings, stopped, reports } = summary;
  const statusOf = statusesOf(summary);
  const compared = Object.values(functions).reduce((sum, own) => sum + comparedIn(own), 0);
  const doubts = new Map<string, Doubt>();
  for (const [name, own] of Object.entries(functions)) {
    const doubt = doubtAbout(own, settings.time !== undefined);
    if (doubt) doubts.set(name, doubt);
  }
  const outcomeOf = (): RunVerdict['outcome'] => {
    if (stopped) return stopped === 'interrupted' ? 'interrupted' : 'unfinished';
    if (reports.some((file) => statusOf(file) === 'new')) return 'failed';
    const isShort = [...doubts.values()].some((doubt) => doubt === 'unanswered' || doubt === 'too-few-cases');
    return isShort || compared === 0 ? 'unproven' : 'passed';
  };
  const outcome = outcomeOf();
  return { outcome, exitCode: EXIT_CODES[outcome], compared, doubts, statusOf };
}

/** The summary with its verdict written into it, for readers that cannot ask `verdictOf`. */
export function withVerdict(summary: Omit<Summary, 'complete'>): Summary {
  const { outcome, compared, doubts } = verdictOf({ ...summary, complete: false });
  const isWhole = Object.entries(summary.functions).every(
    ([name, { passedOver }]) =>
      !passedOver && (doubts.get(name) ?? 'nothing-compared') === 'nothing-compared',
  );
  return {
    ...summary,
    verdict: outcome,
    compared,
    complete: isWhole && !summary.stopped,
    noVerdict: doubts.size > 0 ? Object.fromEntries(doubts) : undefined,
  };
}
