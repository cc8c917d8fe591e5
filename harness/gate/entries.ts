import type { Case } from '../case/case.js';
import { caseKey } from '../case/key.js';
import { wasAlike } from '../formats/compat/entries.js';
import { type Draft, type Filed, identityOf } from '../formats/filed.js';
import type { PassRecord } from '../formats/pass-record.js';
import type { Summary } from '../formats/summary-schema.js';
import { type Harm, harmBeyond, HARMS } from '../triage/harm.js';
import { hasCauseOf, type Shrunk } from '../triage/same-cause.js';
import { type Accepted, isVariantOf } from './known.js';
import { harmsIn, type Worse } from './worse.js';

/** What the known list has for one function. */
interface Listed {
  readonly known: readonly {
    readonly subject: Case;
    readonly signature: string;
    readonly reason: string;
    readonly harms?: readonly Harm[];
  }[];
  readonly passRecord: PassRecord | undefined;
  /** The port lacks the function. */
  readonly missing: boolean;
}

/** How the case of an entry fares today. */
export interface EntryOutcome {
  readonly fails: boolean;
  /** It ran and was right. */
  readonly agrees?: boolean;
  /** Why it neither fails nor agrees. */
  readonly notRun?: string;
  readonly accepted?: Accepted;
}

/** Whether the port was held to all of its pass record. An outdated record is of other cases than today's. */
export type RecordCheck = 'whole' | 'outdated' | 'cut-short';

/** What triage has found out about the cause behind a report. */
interface ReportedCause extends Shrunk {
  readonly acceptedAs?: Case;
  readonly worse?: Worse;
}

/** One function's entries in the known list, and what they cover in this run. */
export class KnownEntries {
  check: RecordCheck = 'cut-short';
  private outcomes: readonly EntryOutcome[] = [];
  private hasBaseline = false;
  /** By report: the index of the entry that covers it, and whether it is only a variant of that entry's cause. */
  private readonly covered = new Map<string, { index: number; isVariant: boolean }>();
  /** What the accepted run did besides giving wrong answers. Undefined for a list that does not say. */
  readonly harms: readonly Harm[] | undefined;

  constructor(private readonly listed: Listed) {
    const records = [...listed.known, ...(listed.passRecord ? [listed.passRecord] : [])];
    if (listed.known.length > 0 && records.every(({ harms }) => harms))
      this.harms = HARMS.filter((harm) => records.some(({ harms }) => harms?.includes(harm)));
  }

  /** Call it before any report is marked. `outcomes` run parallel to the entries. */
  begin(outcomes: readonly EntryOutcome[], hasBaseline: boolean): void {
    this.outcomes = outcomes;
    this.hasBaseline = hasBaseline;
  }

  /** The list does not say whether a stray write was accepted, so it cannot tell that one is new. */
  get ignoresHarms(): boolean {
    return this.listed.known.length > 0 && !this.harms;
  }

  /** The draft of a report, as `known` if an entry covers it. */
  marked(draft: Draft, cause: ReportedCause): Draft {
    const exact = this.entryCovering(draft, cause);
    const index = exact < 0 ? this.entryLike(draft, cause) : exact;
    if (index < 0) return draft;
    const isVariant = exact < 0 && this.covered.get(identityOf(draft))?.isVariant !== false;
    this.covered.set(identityOf(draft), { index, isVariant });
    return { ...draft, status: 'known', reason: this.listed.known[index].reason };
  }

  /** The first reports are marked before the pass record is checked. If it proves outdated, a variant is not covered. */
  reviewed(draft: Draft): Draft {
    const isUnguarded = this.check === 'outdated' && this.covered.get(identityOf(draft))?.isVariant;
    return isUnguarded ? { ...draft, status: 'new', reason: undefined } : draft;
  }

  summary(filed: readonly Filed[]): NonNullable<Summary['known']> {
    return this.listed.known.map(({ signature, reason, subject }, i) => {
      const reports = filed
        .filter(
          ({ report }) => report.status === 'known' && this.covered.get(identityOf(report))?.index === i,
        )
        .map(({ file }) => file);
      const { agrees = false, notRun = this.listed.missing ? 'the port lacks the function' : undefined } =
        this.outcomes.at(i) ?? {};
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
    return this.outcomes.findIndex(({ accepted }) => accepted && holds(accepted));
  }

  /** The entry that has this very cause. */
  private entryCovering(draft: Draft, { trigger, exhausted, acceptedAs, worse }: ReportedCause): number {
    if (draft.kind === 'missing')
      return this.listed.known.findIndex(({ signature }) => signature === draft.signature);
    if (worse || (this.harms && harmBeyond(this.harms, harmsIn(draft)))) return -1;
    return this.entryThat(
      (accepted) =>
        hasCauseOf({ trigger, exhausted }, accepted.trigger) ||
        (acceptedAs !== undefined && caseKey(acceptedAs) === caseKey(accepted.subject)),
    );
  }

  /** The entry of whose cause this one is a variant. */
  private entryLike(draft: Draft, { trigger, worse }: ReportedCause): number {
    // A baseline tells exactly what is new. A cause that the accepted run reported was left out on purpose.
    if (worse || this.hasBaseline || this.listed.passRecord?.reported?.includes(draft.signature) !== false)
      return -1;
    // A result that is too long overruns its buffer, so any cause may stray in a function where one does.
    const shared = this.harms
      ? this.harms.filter((harm) => harm === 'stray-write')
      : ['stray-write' as const, ...this.outcomes.flatMap(({ accepted }) => accepted?.harms ?? [])];
    return this.entryThat(
      (accepted) =>
        isVariantOf(accepted.trigger, trigger, this.harms ? undefined : wasAlike) &&
        !harmBeyond([...shared, ...accepted.harms], harmsIn(draft)),
    );
  }
}
