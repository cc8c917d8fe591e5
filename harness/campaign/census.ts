import { type Census, spreadTrigger } from '../triage/census.js';
import { entryOf } from './inputs.js';
import { type FuzzOptions, hasBaseline } from './options.js';
import type { FunctionPlan } from './plan.js';
import type { CensusResult, Confirmed, Lore, Tasks } from './protocol.js';
import type { Runner } from './runner.js';

/** One function's census: it is taken once, when a case has failed or the known list has one to hold the port to. */
export class CensusTaking {
  census: Census | undefined;
  note: string | undefined;
  private begun = false;

  constructor(
    private readonly plan: FunctionPlan,
    private readonly options: FuzzOptions,
  ) {}

  /** True at most once. */
  begins(failingCases: number): boolean {
    return !this.begun && (this.begun = failingCases > 0 || this.plan.census !== undefined);
  }

  order(lore: Lore): Tasks['census'][0] {
    const { plan, options } = this;
    // With a baseline, what has got worse is known exactly.
    const earlier = hasBaseline(options) ? undefined : plan.census;
    return { lore, entries: plan.corpus.map(entryOf), earlier, timed: options.runs === undefined };
  }

  /** Returns the lead of what has got worse, if anything has. */
  async take(runner: Runner, lore: Lore, result: CensusResult): Promise<Confirmed[]> {
    const { census, regression: lead, unchecked } = result;
    this.census = census;
    if (unchecked)
      this.note = `${lore.name}: not all the cases that the known list has as passing were checked. If --max-len or libcdiff has changed, accept this run's reports to renew them.`;
    const confirmed =
      lead &&
      (await runner.run('confirm', { lore, lead, order: undefined, version: 'port', searchHistory: false }));
    return confirmed ? [{ ...confirmed, trigger: spreadTrigger(confirmed.trigger) }] : [];
  }
}
