import { caseKey } from '../case/key.js';
import type { StoredCase } from '../corpus/read.js';
import type { Summary } from '../formats/summary-schema.js';
import { harmsIn } from '../gate/worse.js';
import { type Draft, type Filed, identityOf } from '../report/folder.js';
import { type Harm, harmBeyond, HARMS } from '../triage/harm.js';
import { type Accepted, isCornerOf } from '../triage/known.js';
import { covers } from '../triage/profile.js';
import type { FunctionPlan } from './plan.js';
import type { CensusResult, Confirmed, Lead, Lore, Standby } from './protocol.js';
import type { Runner } from './runner.js';

/** One function's entries in the known list, and what they cover in this run. */
export class Acceptances {
  /** How far the port has been held to the list's pass record. */
  check: CensusResult['check'] = 'cut-short';
  private standby: readonly Standby[] = [];
  private hasBaseline = false;
  /** By report: the index of the entry that covers it. */
  private readonly entryOf = new Map<string, number>();
  /** By report: whether it is only like an entry, and has not all of its trigger. */
  private readonly isLenient = new Map<string, boolean>();
  /** What the accepted run did besides giving wrong answers. Undefined for a list that does not say. */
  private readonly harms: readonly Harm[] | undefined;

  constructor(private readonly plan: Pick<FunctionPlan, 'known' | 'census' | 'missing'>) {
    const records = [...plan.known, ...(plan.census ? [plan.census] : [])];
    if (plan.known.length > 0 && records.every(({ harms }) => harms))
      this.harms = HARMS.filter((harm) => records.some(({ harms }) => harms?.includes(harm)));
  }

  /** Runs each entry's case. Returns the lore with what they cover, and leads for those that cannot run with the corpus. */
  async weigh(runner: Runner, lore: Lore): Promise<{ lore: Lore; leads: Lead[] }> {
    const standby = [];
    for (const { subject, expectation, history, signature, trigger } of this.plan.known) {
      const entry = { subject, expectation, history, signature, trigger };
      standby.push(await runner.run('known', { lore, entry }, { impatient: /^\w+: hang/.test(signature) }));
    }
    this.standby = standby;
    this.hasBaseline = lore.hasBaseline;
    return {
      lore: {
        ...lore,
        known: standby.flatMap(({ accepted, hazard }) => (accepted && !hazard ? accepted : [])),
        hazards: standby.flatMap(({ hazard }) => hazard ?? []),
        acceptedHarms: this.harms,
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

  /** Some report is known only if no case has got worse, and the run ended before that was checked. */
  get isUnchecked(): boolean {
    return this.check === 'cut-short' && [...this.isLenient.values()].includes(true);
  }

  /** The list does not say whether a stray write was accepted, so it cannot tell that one is new. */
  get ignoresHarms(): boolean {
    return this.plan.known.length > 0 && !this.harms;
  }

  /** The draft of a lead, as `known` if an entry covers it. */
  marked(draft: Draft, lead: Confirmed): Draft {
    const exact = this.entryCovering(draft, lead);
    const index = exact < 0 ? this.entryLike(draft, lead) : exact;
    if (index < 0) return draft;
    const identity = identityOf(draft);
    this.entryOf.set(identity, index);
    this.isLenient.set(identity, exact < 0 && this.isLenient.get(identity) !== false);
    return { ...draft, status: 'known', reason: this.plan.known[index].reason };
  }

  /** The first reports are marked before the pass record is checked. If it proves outdated, their likeness is not enough. */
  reviewed(draft: Draft): Draft {
    const isUnguarded = this.check === 'outdated' && this.isLenient.get(identityOf(draft));
    return isUnguarded ? { ...draft, status: 'new', reason: undefined } : draft;
  }

  summary(filed: readonly Filed[]): NonNullable<Summary['known']> {
    return this.plan.known.map(({ signature, reason, subject }, i) => {
      const reports = filed
        .filter(({ report }) => report.status === 'known' && this.entryOf.get(identityOf(report)) === i)
        .map(({ file }) => file);
      const { agrees = false, notRun = this.plan.missing ? 'the port lacks the function' : undefined } =
        this.standby.at(i) ?? {};
      return {
        function: subject.function,
        signature,
        reason,
        status: agrees && reports.length === 0 ? 'fixed' : 'known',
        notRun: reports.length === 0 ? notRun : undefined,
        reports: reports.sort(),
      };
    });
  }

  private entryThat(holds: (accepted: Accepted) => boolean): number {
    return this.standby.findIndex(({ accepted }) => accepted && holds(accepted));
  }

  private entryCovering(draft: Draft, { trigger, exhausted, acceptedAs, worse }: Confirmed): number {
    if (draft.kind === 'missing')
      return this.plan.known.findIndex(({ signature }) => signature === draft.signature);
    if (worse || (this.harms && harmBeyond(this.harms, harmsIn(draft)))) return -1;
    return this.entryThat(
      (accepted) =>
        covers(accepted.trigger, trigger, exhausted) ||
        (acceptedAs !== undefined && caseKey(acceptedAs) === caseKey(accepted.subject)),
    );
  }

  private entryLike(draft: Draft, { trigger, worse }: Confirmed): number {
    // A baseline leaves no need to be lenient, and what was shown and not accepted is no mere corner.
    if (worse || this.hasBaseline || this.plan.census?.reported?.includes(draft.signature) !== false)
      return -1;
    // A result that is too long overruns its buffer, so any cause may stray in a function where one does.
    const shared = this.harms
      ? this.harms.filter((harm) => harm === 'stray-write')
      : ['stray-write' as const, ...this.standby.flatMap(({ accepted }) => accepted?.harms ?? [])];
    return this.entryThat(
      (accepted) =>
        isCornerOf(accepted, trigger) && !harmBeyond([...shared, ...accepted.harms], harmsIn(draft)),
    );
  }
}
