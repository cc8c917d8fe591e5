import { EXIT } from '../../base/errors.js';
import { clip, count, printable } from '../../base/text.js';
import type { Filed } from '../folder.js';
import type { Summary } from '../formats/report-schema.js';
import type { RunResult } from '../read-run.js';
import { verdictOf } from '../verdict.js';

export interface Entry extends Filed {
  readonly status: 'new' | 'known';
  readonly reason: string | undefined;
}

/** A run in the order that every format tells it. */
export interface Outline {
  /** An error is a run that did not finish or that compared nothing, whatever it found. */
  readonly state: 'passed' | 'failed' | 'error';
  readonly headline: string;
  /** New before known, and then by function. */
  readonly entries: readonly Entry[];
  readonly fixed: NonNullable<Summary['known']>;
}

export const STATE_WORDS = { passed: 'Passed', failed: 'Failed', error: 'Incomplete' } as const;

const order = (a: string, b: string): number => Number(a > b) - Number(a < b);

/** The summary says what is known, as it does for the verdict, so that no format can be green in a red run. */
export function outlineOf({ summary, filed }: RunResult): Outline {
  const { known = [] } = summary;
  const reasons = new Map(known.flatMap(({ reports, reason }) => reports.map((file) => [file, reason])));
  const { exitCode, headline } = verdictOf(summary);
  return {
    state: exitCode === EXIT.agree ? 'passed' : exitCode === EXIT.divergence ? 'failed' : 'error',
    headline,
    entries: filed
      .map(({ file, report }): Entry => {
        const reason = reasons.get(file);
        return { file, report, reason, status: reason === undefined ? 'new' : 'known' };
      })
      .sort((a, b) => order(b.status, a.status) || order(a.report.function, b.report.function)),
    fixed: known.filter(({ status }) => status === 'fixed'),
  };
}

/** The groups, and the items in each, keep their order. */
export function groupBy<T>(items: readonly T[], keyOf: (item: T) => string): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const group = groups.get(keyOf(item));
    if (group) group.push(item);
    else groups.set(keyOf(item), [item]);
  }
  return groups;
}

/** Printable text of about `limit` characters at most. The second pass is for a cut inside a surrogate pair. */
export function brief(text: string, limit = 1000): string {
  return printable(clip(printable(text.slice(0, limit + 1)), limit));
}

/** What was run, and how. Not yet printable. */
export function factsOf({ settings, seed, shard, seconds }: Summary): [label: string, value: string][] {
  const facts: [string, string | undefined][] = [
    ['Port', settings.port ?? 'bundled'],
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
