import type { Case } from '../case/case.js';
import { caseKey } from '../case/key.js';
import type { KnownEntry } from '../corpus/known.js';
import type { Finding } from '../report/finding.js';
import type { Filed } from '../report/folder.js';
import type { Summary } from '../report/formats/report-schema.js';
import { groupOf } from '../report/ranking.js';

/** An entry, and how its case fails today, if it does. */
export interface Standby {
  readonly entry: KnownEntry;
  readonly finding: Finding | undefined;
}

/** One function's accepted divergences, and which of them this run has met. */
export class KnownList {
  private readonly bySignature: Map<string, KnownEntry>;

  constructor(private readonly entries: readonly Standby[]) {
    this.bySignature = new Map(entries.map(({ entry }) => [entry.signature, entry]));
  }

  /** The cases to minimize again before the run, so that `match` learns what their faults are called today. */
  get stillFailing(): KnownEntry[] {
    return this.entries
      .filter(
        ({ entry, finding }) =>
          finding && finding.kind !== 'hang' && finding.kind !== 'crash' && !entry.history,
      )
      .map(({ entry }) => entry);
  }

  /**
   * An edit to the port can change a fault's signature. A fault that fails in the same way on the same minimized
   * case is still that fault, and from then on its new signature matches too.
   */
  match(signature: string, subject: Case): KnownEntry | undefined {
    const isSame = ({ entry }: Standby): boolean =>
      groupOf(entry.signature) === groupOf(signature) && caseKey(entry.subject) === caseKey(subject);
    const entry = this.bySignature.get(signature) ?? this.entries.find(isSame)?.entry;
    if (entry) this.bySignature.set(signature, entry);
    return entry;
  }

  summary(filed: readonly Filed[]): NonNullable<Summary['known']> {
    return this.entries.map(({ entry, finding }) => {
      const reports = filed
        .filter(({ report }) => this.bySignature.get(report.signature) === entry)
        .map(({ file }) => file);
      const { signature, reason, subject } = entry;
      return {
        function: subject.function,
        signature,
        reason,
        status: finding || reports.length > 0 ? 'known' : 'fixed',
        reports,
      };
    });
  }
}
