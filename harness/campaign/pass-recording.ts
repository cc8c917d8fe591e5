import type { PassRecord } from '../formats/pass-record.js';
import type { FoundCause } from '../report/found-cause.js';
import type { Tally } from '../report/tally.js';
import type { FunctionState } from '../worker/protocol.js';
import type { RecordOrder, RecordResult } from '../worker/record-passes.js';
import { entryOf } from './inputs.js';
import type { FuzzOptions } from './options.js';
import type { FunctionPlan } from './plan.js';
import type { Runner } from './runner.js';

const OUTDATED =
  "its pass record in the known list is of other cases than libcdiff generates now, so an entry covers only its own trigger. Accept this run's reports to renew it.";

/**
 * One function's pass record. It is taken once: when the known list has one to hold the port to, or when a case has failed
 * or been declined, since only then is there more to record than that every case passed.
 */
export class PassRecording {
  passRecord: PassRecord | undefined;
  note: string | undefined;
  private begun = false;
  private isDone = false;

  constructor(
    private readonly plan: FunctionPlan,
    private readonly options: FuzzOptions,
  ) {}

  /** True at most once. */
  begins(notPassed: number): boolean {
    return !this.begun && (this.begun = notPassed > 0 || this.plan.passRecord !== undefined);
  }

  /** A timed run has ended without holding the function to the known list's record, so it may have got worse unseen. */
  isOwed({ hasBaseline }: FunctionState, { compared, notPassed }: Tally): boolean {
    if (this.options.runs !== undefined || hasBaseline || this.isDone || compared === 0) return false;
    return this.plan.passRecord !== undefined || (this.plan.passedAll !== undefined && notPassed > 0);
  }

  order(state: FunctionState): RecordOrder {
    const { corpus, passRecord, passedAll } = this.plan;
    return {
      state,
      entries: corpus.map(entryOf),
      timed: this.options.runs === undefined,
      // With a baseline, what has got worse is known exactly.
      ...(!state.hasBaseline && { earlier: passRecord, passedAll: passRecord ? undefined : passedAll }),
    };
  }

  /** Returns the causes of what has got worse. */
  async take(
    runner: Runner,
    state: FunctionState,
    { passRecord, causes, check }: RecordResult,
  ): Promise<FoundCause[]> {
    this.passRecord = passRecord;
    if (check === 'outdated') this.note = `${state.name}: ${OUTDATED}`;
    const confirmed = [];
    for (const cause of causes) confirmed.push(await runner.run('confirm', { state, cause }));
    this.isDone = check !== 'cut-short';
    return confirmed.filter((cause) => cause !== undefined);
  }
}
