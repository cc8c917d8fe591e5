import type { StoredCase } from '../corpus/read.js';
import { wayIn } from '../formats/compat/entries.js';
import type { FunctionSummary } from '../formats/summary-schema.js';
import type { FunctionState } from '../worker/protocol.js';
import type { RecordOrder, RecordResult } from '../worker/record-passes.js';
import type { TaskAnswer } from '../worker/server.js';
import { Findings } from './findings.js';
import { entryOf } from './inputs.js';
import { type FuzzOptions, hasBaseline } from './options.js';
import type { FunctionPlan } from './plan.js';
import type { Runner } from './runner.js';

/** The tasks that hold one function to its baseline and to its part of the known list, besides its units. */
export class FunctionGates {
  /** The stored cases that run first: the accepted ones that still fail, so that each has its report, and the corpus. */
  stored: readonly StoredCase[] = [];
  private hasRecorded = false;

  constructor(
    private readonly plan: FunctionPlan,
    private readonly findings: Findings,
    private readonly options: FuzzOptions,
    /** Takes a note about the function, for the summary. */
    private readonly note: (text: string) => void,
  ) {}

  /** Tries the baseline, if the run has one, and then the case of each entry. Returns the state with what they showed. */
  async prepare(runner: Runner, given: FunctionState): Promise<FunctionState> {
    const { known, corpus } = this.plan;
    const { entries } = this.findings;
    const { works, why } = hasBaseline(this.options)
      ? await runner.run('tryBaseline', given, { impatient: true })
      : { works: false };
    if (why) this.note(`every divergence is new, since the baseline's does not work: ${why}.`);
    const state = { ...given, hasBaseline: works };
    const outcomes: TaskAnswer<'known'>[] = [];
    for (const entry of known)
      outcomes.push(
        await runner.run('known', { state, entry }, { impatient: wayIn(entry.signature) === 'hang' }),
      );
    entries.begin(outcomes, works);
    this.stored = [
      ...known.filter(({ history }, i) => !history && outcomes[i].fails && !outcomes[i].skipRule),
      ...corpus,
    ];
    this.findings.file(
      outcomes.flatMap(({ cause }) => cause ?? []),
      [],
      0,
    );
    return {
      ...state,
      known: outcomes.flatMap(({ accepted, skipRule }) => (accepted && !skipRule ? accepted : [])),
      skipRules: outcomes.flatMap(({ skipRule }) => skipRule ?? []),
      acceptedHarms: entries.harms,
    };
  }

  /**
   * True once, when the pass record is due: the known list has one to hold the port to, or a case has failed or been
   * declined. Until then there is nothing to record but that every case passed.
   */
  startsRecord({ failingCases, declined }: FunctionSummary): boolean {
    return (
      !this.hasRecorded && (this.hasRecorded = Boolean(failingCases ?? declined ?? this.plan.passRecord))
    );
  }

  recordOrder(state: FunctionState): RecordOrder {
    const { corpus, passRecord, passedAll } = this.plan;
    // With a baseline, what has got worse is known exactly.
    const earlier = !state.hasBaseline && {
      earlier: passRecord,
      passedAll: passRecord ? undefined : passedAll,
    };
    return { state, entries: corpus.map(entryOf), timed: this.options.runs === undefined, ...earlier };
  }

  /** Files what the pass record shows to have got worse, where a fresh copy of the port confirms that. */
  async takeRecord(
    runner: Runner,
    state: FunctionState,
    { causes, check }: RecordResult,
    compared: number,
  ): Promise<void> {
    const confirmed = [];
    for (const cause of causes) confirmed.push(await runner.run('confirm', { state, cause }));
    this.findings.file(
      confirmed.filter((cause) => cause !== undefined),
      [],
      compared,
    );
    this.findings.entries.check = check;
    if (check === 'outdated')
      this.note(
        "its pass record in the known list is of other cases than libcdiff generates now, so an entry covers only its own trigger. Accept this run's reports to renew it.",
      );
  }

  /** Call it at the end. False if a timed run has not held the function to all that the accepted run got right. */
  finish(
    { hasBaseline }: FunctionState,
    { compared, failingCases, declined, harms, endedEarly }: FunctionSummary,
  ): boolean {
    const { check, ignoresHarms } = this.findings.entries;
    const isNeeded = this.plan.passRecord ?? (this.plan.passedAll && (failingCases ?? declined));
    const isOwed =
      isNeeded &&
      compared &&
      check === 'cut-short' &&
      !hasBaseline &&
      !endedEarly &&
      this.options.runs === undefined;
    if (isOwed) this.note('the time ran out before it was held to all that the accepted run got right.');
    if (ignoresHarms && harms?.['stray-write'])
      this.note(
        'the known list does not say whether its stray writes were accepted, so they do not count as new. To have them checked, delete its entries and its pass record, and accept a run again.',
      );
    return !isOwed;
  }
}
