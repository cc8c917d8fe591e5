import type { PassRecord } from '../formats/pass-record.js';
import type { Confirmed } from '../report/lead.js';
import type { RecordResult, FunctionState, Tasks } from '../worker/protocol.js';
import { entryOf } from './inputs.js';
import type { FuzzOptions } from './options.js';
import type { FunctionPlan } from './plan.js';
import type { Runner } from './runner.js';

const NOTES = {
  whole: undefined,
  outdated:
    "its pass record in the known list is of other cases than libcdiff generates now, so an entry covers only its own trigger. Accept this run's reports to renew it.",
  'cut-short': 'the time ran out before all the cases that the known list has as passing were checked.',
};

/**
 * One function's pass record. It is taken once: when the known list has one to hold the port to, or when a case has failed
 * or been declined, since only then is there more to record than that every case passed.
 */
export class PassRecording {
  passRecord: PassRecord | undefined;
  note: string | undefined;
  private begun = false;

  constructor(
    private readonly plan: FunctionPlan,
    private readonly options: FuzzOptions,
  ) {}

  /** True at most once. */
  begins(notPassed: number): boolean {
    return !this.begun && (this.begun = notPassed > 0 || this.plan.passRecord !== undefined);
  }

  order(state: FunctionState): Tasks['passRecord'][0] {
    const { corpus, passRecord, passedAll } = this.plan;
    return {
      state,
      entries: corpus.map(entryOf),
      timed: this.options.runs === undefined,
      // With a baseline, what has got worse is known exactly.
      ...(!state.hasBaseline && { earlier: passRecord, passedAll: passRecord ? undefined : passedAll }),
    };
  }

  /** Returns the leads of what has got worse. */
  async take(
    runner: Runner,
    state: FunctionState,
    { passRecord, regressions, check }: RecordResult,
  ): Promise<Confirmed[]> {
    this.passRecord = passRecord;
    this.note = NOTES[check] && `${state.name}: ${NOTES[check]}`;
    const leads = [];
    for (const lead of regressions)
      leads.push(
        await runner.run('confirm', { state, lead, order: undefined, version: 'port', searchHistory: false }),
      );
    return leads.filter((lead) => lead !== undefined);
  }
}
