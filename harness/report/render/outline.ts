import { clip, count, printable } from '../../base/text.js';
import type { Filed } from '../../formats/filed.js';
import { type Status, STATUSES } from '../../formats/report-schema.js';
import type { Summary } from '../../formats/summary-schema.js';
import { verdictOf } from '../../gate/verdict.js';
import { headlineOf } from '../headline.js';
import type { RunResult } from '../read-run.js';

export interface ShownReport extends Filed {
  readonly status: Status;
  readonly reason: string | undefined;
}

/** A run in the order that every format tells it. */
export interface Outline {
  /** An error is a run that did not finish or that compared too little, whatever it found. */
  readonly state: 'passed' | 'failed' | 'error';
  readonly headline: string;
  /** The new ones first, and within a status as the summary has them: by the share of cases that each spoils. */
  readonly entries: readonly ShownReport[];
  readonly fixed: NonNullable<Summary['known']>;
}

export const STATE_WORDS = { passed: 'Passed', failed: 'Failed', error: 'Incomplete' } as const;

export function outlineOf({ summary, filed }: RunResult): Outline {
  const { known = [] } = summary;
  const reasons = new Map(known.flatMap(({ reports, reason }) => reports.map((file) => [file, reason])));
  const { outcome, statusOf } = verdictOf(summary);
  return {
    state: outcome === 'passed' || outcome === 'failed' ? outcome : 'error',
    headline: headlineOf(summary),
    entries: filed
      .map(({ file, report }): ShownReport => ({
        file,
        report,
        reason: reasons.get(file),
        status: statusOf(file),
      }))
      .sort((a, b) => STATUSES.indexOf(a.status) - STATUSES.indexOf(b.status)),
    fixed: known.filter(({ status }) => status === 'fixed'),
  };
}

/** Why a divergence of each status does not fail the run. */
export function excuseOf({ status, reason }: ShownReport): string | undefined {
  return {
    new: undefined,
    changed: 'The baseline goes wrong here too, in another way.',
    inherited: 'The baseline goes wrong in the same way.',
    known: reason,
  }[status];
}

/** Printable text of about `limit` characters at most. The second pass is for a cut inside a surrogate pair. */
export function brief(text: string, limit = 1000): string {
  return printable(clip(printable(text.slice(0, limit + 1)), limit));
}

/** What was run, and how. Not yet printable. */
export function factsOf({
  settings,
  seed,
  shard,
  seconds,
  functions,
}: Summary): [label: string, value: string][] {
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

/** With thousands separated. */
export function figure(amount: number): string {
  return count(amount, '', '').trimEnd();
}
