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
  const extent = count(summary.cases, 'case');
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
