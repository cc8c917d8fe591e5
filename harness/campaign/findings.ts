import { totalBytes } from '../case/case.js';
import { describe } from '../report/build.js';
import { statefulSignature, unreproduced } from '../report/finding.js';
import type { Filed, OutputFolder } from '../report/folder.js';
import type { Environment, Report } from '../report/formats/report-schema.js';
import { Ranking, type Standing, standingOf } from '../report/ranking.js';
import type { KnownList } from './known-list.js';
import { type FuzzOptions, generationFlags, portFlags } from './options.js';
import type { Confirmed, Lead, UnitOrder } from './protocol.js';
import type { Runner } from './runner.js';

/** What all the reports of a run have in common. */
export interface RunContext {
  readonly options: FuzzOptions;
  readonly seed: number;
  readonly maxLen: number;
  readonly environment: Environment;
}

/** Where a lead came from: a unit, or the places of the corpus's cases. */
export type Source = UnitOrder | readonly string[];

function draftReport(
  { finding, signature, steps, exhausted, suspect, explanation, definition }: Confirmed,
  source: Source,
  context: RunContext,
): Omit<Report, 'reproduce'> {
  const { options, seed, maxLen, environment } = context;
  const index = 'unit' in source ? source.unit.start + suspect.position : null;
  const name = finding.subject.function;
  return {
    version: 1,
    ...describe(finding),
    signature,
    explanation,
    prototype: finding.prototype,
    source: definition,
    minimization: { steps, budgetExhausted: exhausted },
    origin: {
      seed,
      index,
      maxLen,
      corpusCase: 'unit' in source ? undefined : source[suspect.position],
      port: options.port,
      contracts: options.contracts,
      command:
        index === null
          ? undefined
          : `libcdiff replay ${name} --seed ${seed} --index ${index}${generationFlags(options)}`,
    },
    environment: { ...environment, oracle: finding.library },
  };
}

export function asUnreproduced(lead: Lead): Confirmed {
  const { finding } = lead.suspect;
  return { ...lead, signature: statefulSignature(finding), finding: unreproduced(finding) };
}

/** One function's reports, kept up to date on disk as leads come in. */
export class Findings {
  /** A signature was left out for want of room. */
  overflowed = false;
  private readonly ranking = new Ranking<Standing & Filed>();
  /** Signatures that came of minimizing on leftover state, and that confirmation replaced. */
  private readonly misled = new Set<string>();
  private readonly statefulKinds = new Set<string>();

  constructor(
    private readonly folder: OutputFolder,
    private readonly context: RunContext,
    private readonly known: KnownList,
    private readonly onReport: (filed: Filed, isNew: boolean) => void,
  ) {}

  get filed(): Filed[] {
    return this.ranking.items;
  }

  /** Confirms and files a lead, unless a better one is filed. False when it did not fail again and `excusable`. */
  async consider(runner: Runner, lead: Lead, source: Source, excusable: boolean): Promise<boolean> {
    const index = 'unit' in source ? source.unit.start + lead.suspect.position : null;
    const { signature, subject } = lead;
    const known = this.known.match(signature, subject) !== undefined;
    if (this.misled.has(signature) || !this.admits({ signature, bytes: totalBytes(subject), index, known }))
      return true;
    // A guided unit is run again without feedback, where the port's state will show by itself.
    const searchHistory =
      !('unit' in source && source.unit.kind === 'guided' && excusable) &&
      !this.statefulKinds.has(lead.suspect.finding.kind);
    const answer = await runner.run('confirm', {
      lead,
      order: 'unit' in source ? source : undefined,
      searchHistory,
    });
    if (!answer && excusable) return false;
    const confirmed = answer ?? asUnreproduced(lead);
    if (confirmed.signature !== lead.signature) this.misled.add(lead.signature);
    if (confirmed.finding.history) this.statefulKinds.add(confirmed.finding.kind);
    const reason = this.known.match(confirmed.signature, confirmed.finding.subject)?.reason;
    this.file({
      ...draftReport(confirmed, source, this.context),
      status: reason === undefined ? 'new' : 'known',
      reason,
    });
    return true;
  }

  private admits(standing: Standing): boolean {
    const answer = this.ranking.admits(standing);
    this.overflowed ||= answer === 'full';
    return answer === 'yes';
  }

  private file(draft: Omit<Report, 'reproduce'>): void {
    const standing = standingOf(draft);
    if (!this.admits(standing)) return;
    const isNew = !this.ranking.items.some(({ signature }) => signature === draft.signature);
    const filed = this.folder.writeReport(draft, portFlags(this.context.options));
    // A signature can turn out to be known after it was filed as new.
    this.ranking.remove({ ...standing, known: false });
    const displaced = this.ranking.add({ ...standing, ...filed });
    this.overflowed ||= displaced !== undefined;

    this.onReport(filed, isNew);
    if (displaced) this.folder.removeReport(displaced.signature);
  }
}
