import { caseKey } from '../case/key.js';
import type { StoredCase } from '../corpus/read.js';
import type { Summary } from '../formats/summary-schema.js';
import { type Draft, type Filed, identityOf } from '../report/folder.js';
import { type Accepted, isCornerOf } from '../triage/known.js';
import { covers } from '../triage/profile.js';
import type { FunctionPlan } from './plan.js';
import type { Confirmed, Lead, Lore, Standby } from './protocol.js';
import type { Runner } from './runner.js';

/** One function's entries in the known list, and what they cover in this run. */
export class Acceptances {
  private standby: readonly Standby[] = [];
  /** By report: the index of the entry that covers it. */
  private readonly entryOf = new Map<string, number>();

  constructor(
    private readonly plan: Pick<FunctionPlan, 'known' | 'census'>,
    private readonly hasBaseline: boolean,
  ) {}

  /** Runs each entry's case. Returns the lore with what they cover, and leads for those that cannot run with the corpus. */
  async weigh(runner: Runner, lore: Lore): Promise<{ lore: Lore; leads: Lead[] }> {
    const standby = [];
    for (const { subject, expectation, history, signature, trigger } of this.plan.known) {
      const entry = { subject, expectation, history, signature, trigger };
      standby.push(await runner.run('known', { lore, entry }, { impatient: /^\w+: hang/.test(signature) }));
    }
    this.standby = standby;
    return {
      lore: {
        ...lore,
        known: standby.flatMap(({ accepted, hazard }) => (accepted && !hazard ? accepted : [])),
        hazards: standby.flatMap(({ hazard }) => hazard ?? []),
      },
      leads: standby.flatMap(({ lead }) => lead ?? []),
    };
  }

  /** The accepted cases that still fail, and can run with the corpus so that each has its report. */
  get failing(): StoredCase[] {
    return this.plan.known.filter(
      ({ history }, i) => !history && this.standby.at(i)?.fails && !this.standby[i].hazard,
    );
  }

  /** The draft of a lead, as `known` if an entry covers it. */
  marked(draft: Draft, { trigger, exhausted, acceptedAs }: Confirmed): Draft {
    const entryThat = (holds: (accepted: Accepted) => boolean): number =>
      this.standby.findIndex(({ accepted }) => accepted && holds(accepted));
    let index = entryThat(
      (accepted) =>
        covers(accepted.trigger, trigger, exhausted) ||
        (acceptedAs !== undefined && caseKey(acceptedAs) === caseKey(accepted.subject)),
    );
    // A baseline leaves no need to be lenient, and what was shown and not accepted is no mere corner.
    const isGuarded = this.plan.census?.reported?.includes(draft.signature) === false && !this.hasBaseline;
    if (index < 0 && isGuarded) index = entryThat((accepted) => isCornerOf(accepted, trigger));
    if (index < 0) return draft;
    this.entryOf.set(identityOf(draft), index);
    return { ...draft, status: 'known', reason: this.plan.known[index].reason };
  }

  summary(filed: readonly Filed[]): NonNullable<Summary['known']> {
    return this.plan.known.map(({ signature, reason, subject }, i) => {
      const reports = filed
        .filter(({ report }) => report.status === 'known' && this.entryOf.get(identityOf(report)) === i)
        .map(({ file }) => file);
      const fails = this.standby.at(i)?.fails ?? true;
      return {
        function: subject.function,
        signature,
        reason,
        status: fails || reports.length > 0 ? 'known' : 'fixed',
        reports: reports.sort(),
      };
    });
  }
}
