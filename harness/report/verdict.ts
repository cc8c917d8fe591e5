import { addCounts, type Counts } from '../base/counts.js';
import { EXIT } from '../base/errors.js';
import { count } from '../base/text.js';
import type { Summary } from './formats/report-schema.js';

export interface RunVerdict {
  readonly exitCode: number;
  /** One sentence. */
  readonly headline: string;
}

/** What a run comes to. Every command and format takes its verdict from here. */
export function verdictOf(summary: Summary): RunVerdict {
  const functions = Object.values(summary.functions);
  const found = summary.reports.length;
  const diverging = functions.filter(({ divergences }) => divergences > 0).length;
  const findings =
    found > 0
      ? `${count(found, 'divergence')} in ${diverging} of ${count(functions.length, 'function')}`
      : 'no divergence';
  const scoped = functions.reduce(
    (sum, { scope = [] }) => sum + scope.reduce((own, { cases }) => own + cases, 0),
    0,
  );
  const extent =
    count(summary.cases, 'case') +
    (scoped > 0 && found > 0 && summary.cases === 0 ? ` and ${scoped} of the exhaustive scope` : '');
  if (summary.stopped === 'interrupted')
    return { exitCode: EXIT.interrupted, headline: `Interrupted after ${extent}, with ${findings}.` };
  if (summary.stopped)
    return {
      exitCode: EXIT.harness,
      headline: `The run did not finish. It had run ${extent}, with ${findings}.`,
    };
  if (found > 0) return { exitCode: EXIT.divergence, headline: `${findings}, from ${extent}.` };
  if (summary.cases === 0)
    return { exitCode: EXIT.harness, headline: 'No case was compared, so this run proves nothing.' };
  return {
    exitCode: EXIT.agree,
    headline: `No divergence in ${extent} of ${count(functions.length, 'function')}.`,
  };
}

/** What a reader should know besides the verdict, a sentence each. */
export function remarksOf({ skipped, notes, functions }: Summary): string[] {
  const excused = Object.entries(
    Object.values(functions).reduce<Counts>((total, own) => addCounts(total, own.excused), {}),
  );
  const total = excused.reduce((sum, [, cases]) => sum + cases, 0);
  return [
    ...(total > 0
      ? [
          `Excused ${count(total, 'case')} in which the port is right and glibc has a known defect: ${excused.map(([name]) => name).join(', ')}.`,
        ]
      : []),
    ...Object.entries(skipped ?? {}).map(([name, reason]) => `${name} was skipped: ${reason}.`),
    ...Object.entries(functions).flatMap(([name, { endedEarly, moreDivergences }]) => [
      ...(endedEarly ? [`${name} ended early, at a hang or a crash.`] : []),
      ...(moreDivergences
        ? [`${name} fails in more forms than are reported. Mend these, then run again.`]
        : []),
    ]),
    ...(notes ?? []),
  ];
}

/** What the run covered, in a sentence or two. The summary has the details. */
export function evidenceOf({ functions, coverage }: Summary): string[] {
  const all = Object.values(functions);
  const parts = all.flatMap(({ scope = [] }) => scope);
  const classes = all.flatMap(({ boundaries = {} }) => Object.values(boundaries));
  const gaps = (key: 'lines' | 'branches'): number =>
    coverage?.reduce((sum, own) => sum + own[key].length, 0) ?? 0;
  const scope = `Completed ${parts.filter(({ cases, of }) => cases === of).length} of ${count(parts.length, 'exhaustive scope')}`;
  return [
    `${scope}, and reached ${classes.filter((cases) => cases > 0).length} of ${count(classes.length, 'boundary class', 'boundary classes')}.`,
    ...(coverage
      ? [
          `In the port's functions that guided cases entered, ${count(gaps('lines'), 'block')} and ${count(gaps('branches'), 'branch', 'branches')} never ran.`,
        ]
      : []),
  ];
}
