import { isDeepStrictEqual } from 'node:util';
import { groupBy } from '../base/groups.js';
import { caseKey } from '../case/key.js';
import { type Draft, type Filed, identityOf } from '../formats/filed.js';
import type { KnownEntries } from '../gate/entries.js';
import { Collection } from '../report/collection.js';
import { asUnreproduced, draftReport } from '../report/drafts.js';
import type { OutputFolder } from '../report/folder.js';
import type { FoundCause } from '../report/found-cause.js';
import { keyOf } from '../triage/profile.js';
import type { FunctionState } from '../worker/protocol.js';
import { replayFlags } from './options.js';
import type { RunContext } from './plan.js';
import type { Runner } from './runner.js';
import type { WorkOrigin } from './schedule.js';

/** More reports than this, of one function and one status, would help nobody. */
const MAX_REPORTS = 100;

/** One function's reports, kept up to date on disk as causes come in. */
export class Findings {
  overflowed = false;
  private readonly collection = new Collection();
  private readonly written = new Map<string, { draft: Draft; filed: Filed }>();
  private readonly confirmations = new Map<string, FoundCause>();
  /** By sort of failure: what one that depends on earlier cases came to. One search for a history is enough. */
  private readonly stateful = new Map<string, FoundCause>();

  constructor(
    private readonly folder: OutputFolder,
    private readonly context: RunContext,
    readonly entries: KnownEntries,
    private readonly onReport: (filed: Filed, isFirst: boolean) => void,
  ) {}

  get filed(): Filed[] {
    return Array.from(this.written.values(), ({ filed }) => filed);
  }

  /**
   * The causes, with those that will be shown confirmed. Undefined when one does not fail again, and `excusable`
   * says that it need not be the port's.
   */
  async confirm(
    runner: Runner,
    state: FunctionState,
    causes: readonly FoundCause[],
    source: WorkOrigin,
    excusable: boolean,
  ): Promise<FoundCause[] | undefined> {
    const confirmed: FoundCause[] = [];
    for (const cause of causes) {
      const key = `${cause.worse} ${keyOf(cause.trigger)} ${caseKey(cause.finding.subject)}`;
      if (
        !this.confirmations.has(key) &&
        !runner.hurried &&
        this.collection.wouldShow(this.draftOf(cause, source))
      ) {
        const earlier = this.stateful.get(cause.trigger.sort);
        const order = 'unit' in source ? source : undefined;
        const searchHistory = !excusable && !earlier;
        const answer = await runner.run('confirm', { state, cause, order, searchHistory });
        if (!answer && excusable && !earlier) return undefined;
        const settled = answer ?? earlier ?? (runner.hurried ? cause : asUnreproduced(cause));
        if (settled.finding.history) this.stateful.set(cause.trigger.sort, settled);
        this.confirmations.set(key, settled);
      }
      const { cases, position, examples, steps } = cause;
      const settled = this.confirmations.get(key) ?? cause;
      confirmed.push({
        ...settled,
        cases,
        position,
        steps,
        examples: settled.finding.history ? [] : examples,
      });
    }
    return confirmed;
  }

  /** `compared` is how many of the function's cases the port has answered so far. */
  file(causes: readonly FoundCause[], source: WorkOrigin, compared: number): void {
    for (const cause of causes) this.collection.add(this.draftOf(cause, source));
    if (causes.length > 0) this.write(compared, false);
  }

  /** Brings the folder up to date. Unless this is the `last` time, a report is not written again for its figures alone. */
  write(compared: number, last: boolean): void {
    const all = this.collection.reports(compared).map((draft) => this.entries.reviewed(draft));
    const drafts = [...groupBy(all, ({ status }) => status).values()].flatMap((own) =>
      own.slice(0, MAX_REPORTS),
    );
    this.overflowed = drafts.length < all.length;
    const gone = new Map(this.written);
    for (const draft of drafts) {
      const identity = identityOf(draft);
      const before = this.written.get(identity)?.draft;
      gone.delete(identity);
      const isSame = last
        ? isDeepStrictEqual(before, draft)
        : before?.case === draft.case && before.status === draft.status;
      if (isSame) continue;
      const filed = this.folder.writeReport(draft, replayFlags(this.context.options));
      this.written.set(identity, { draft, filed });
      this.onReport(filed, !before);
    }
    for (const [identity, { draft }] of gone) {
      this.written.delete(identity);
      this.folder.removeReport(draft);
    }
  }

  private draftOf(cause: FoundCause, source: WorkOrigin): Draft {
    return this.entries.marked(draftReport(cause, source, this.context), cause);
  }
}
