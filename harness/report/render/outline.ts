import { clip, printable } from '../../base/text.js';
import type { Filed } from '../../formats/filed.js';
import { type Status, STATUSES } from '../../formats/report-schema.js';
import type { Summary } from '../../formats/summary-schema.js';
import { type RunVerdict, verdictOf } from '../../gate/verdict.js';
import { evidenceOf } from '../evidence.js';
import { headlineOf } from '../headline.js';
import type { RunResult } from '../read-run.js';
import { remarksOf } from '../remarks.js';

export interface ShownReport extends Filed {
  readonly status: Status;
  /** Why it does not fail the run, unless it is new. */
  readonly excuse: string | undefined;
}

/** What every format says of a run. Its texts must go through `brief` or `printable` before they are shown. */
export interface Outline extends RunVerdict {
  /** An error is a run that did not finish or that compared too little, whatever it found. */
  readonly state: 'passed' | 'failed' | 'error';
  readonly headline: string;
  /** The new ones first, and within a status as the summary has them: by the share of cases that each spoils. */
  readonly reports: readonly ShownReport[];
  readonly fixed: NonNullable<Summary['known']>;
  readonly facts: readonly [label: string, value: string][];
  readonly remarks: readonly string[];
  readonly evidence: readonly string[];
}

export const STATE_WORDS = { passed: 'Passed', failed: 'Failed', error: 'Incomplete' } as const;

const EXCUSES: Partial<Record<Status, string>> = {
  changed: 'The baseline goes wrong here too, in another way.',
  inherited: 'The baseline goes wrong in the same way.',
};

export function outlineOf({ summary, filed }: RunResult): Outline {
  const { known = [] } = summary;
  const reasons = new Map(known.flatMap(({ reports, reason }) => reports.map((file) => [file, reason])));
  const verdict = verdictOf(summary);
  const { outcome, statusOf } = verdict;
  const shown = filed.map(({ file, report }) => {
    const status = statusOf(file);
    return { file, report, status, excuse: EXCUSES[status] ?? reasons.get(file) };
  });
  return {
    ...verdict,
    state: outcome === 'passed' || outcome === 'failed' ? outcome : 'error',
    headline: headlineOf(summary),
    reports: shown.sort((a, b) => STATUSES.indexOf(a.status) - STATUSES.indexOf(b.status)),
    fixed: known.filter(({ status }) => status === 'fixed'),
    facts: factsOf(summary),
    remarks: remarksOf(summary),
    evidence: evidenceOf(summary),
  };
}

/** Printable text of about `limit` characters at most. The second pass is for a cut inside a surrogate pair. */
export function brief(text: string, limit = 1000): string {
  return printable(clip(printable(text.slice(0, limit + 1)), limit));
}

/** What was run, and how. */
function factsOf({ settings, seed, shard, seconds, functions }: Summary): Outline['facts'] {
  // A run that ended before it knew its functions knows nothing else either.
  if (Object.keys(functions).length === 0 && seconds === 0) return [];
  const facts: [string, string | undefined][] = [
    ['Port', settings.port ?? 'bundled'],
    ['Baseline', settings.baseline ?? settings.since],
    ['Seed', String(seed)],
    ['Shard', shard && `${shard.index}/${shard.of}`],
    ['Time', `${seconds.toFixed(1)} s`],
  ];
  return facts.flatMap(([label, value]) => (value === undefined ? [] : [[label, value]]));
}
