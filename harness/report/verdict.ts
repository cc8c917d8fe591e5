import { addCounts, type Counts, sumOf } from '../base/counts.js';
import { EXIT } from '../base/errors.js';
import { count, grouped } from '../base/text.js';
import { CONDITION_NAMES } from '../case/conditions.js';
import { isPlatformChoice } from '../families/platform.js';
import type { Status } from '../formats/report-schema.js';
import type { Summary } from '../formats/summary-schema.js';

export interface RunVerdict {
  readonly exitCode: number;
  /** One sentence. */
  readonly headline: string;
}

/** The summary says which reports are not new, so that every format is as red as the verdict. */
export function statusesOf({ known = [], baseline }: Summary): (file: string) => Status {
  const statuses = new Map<string, Status>();
  for (const status of ['inherited', 'changed'] as const)
    for (const file of baseline?.[status] ?? []) statuses.set(file, status);
  for (const { reports } of known) for (const file of reports) statuses.set(file, 'known');
  return (file) => statuses.get(file) ?? 'new';
}

/** What a run comes to. Every command and format takes its verdict from here. */
export function verdictOf(summary: Summary): RunVerdict {
  const functions = Object.values(summary.functions);
  const statuses = statusesOf(summary);
  const having = (status: Status): number =>
    summary.reports.filter((file) => statuses(file) === status).length;
  const fresh = having('new');
  const fixed = summary.known?.filter(({ status }) => status === 'fixed').length ?? 0;
  const compared = functions.reduce((sum, own) => sum + (own.compared ?? own.cases), 0);
  // With cases left out, or the time spent before the scope was done, the generated cases would be a misleading count.
  const cases =
    summary.cases <= functions.length || functions.some(({ declined, passedOver }) => declined || passedOver)
      ? compared
      : summary.cases;
  const counts = [
    ...(summary.baseline ? [`${having('inherited')} inherited`, `${having('changed')} changed`] : []),
    ...(summary.known ? [`${summary.known.length - fixed} known`, `${fixed} fixed`] : []),
  ];
  const noun = counts.length > 0 ? 'new divergence' : 'divergence';
  const others = counts.length > 0 ? ` (${counts.join(', ')})` : '';
  const findings = `${fresh > 0 ? count(fresh, noun) : `no ${noun}`}${others} in ${count(cases, 'case')} of ${count(functions.length, 'function')}.`;
  if (summary.stopped === 'interrupted')
    return { exitCode: EXIT.interrupted, headline: `Interrupted, with ${findings}` };
  if (summary.stopped)
    return { exitCode: EXIT.harness, headline: `The run did not finish. It had found ${findings}` };
  if (fresh > 0) return { exitCode: EXIT.divergence, headline: findings };
  if (functions.some(({ undecided }) => undecided))
    return {
      exitCode: EXIT.harness,
      headline: `The time ran out too soon for a verdict. The run had found ${findings}`,
    };
  if (compared === 0)
    return { exitCode: EXIT.harness, headline: 'No case was compared, so this run proves nothing.' };
  return { exitCode: EXIT.agree, headline: findings.replace('no', 'No') };
}

const OMISSIONS = { errno: 'errno', endPointer: 'the end pointer', streamState: "the stream's position" };

function mainReasons(declined: Counts): string {
  const reasons = Object.keys(declined).sort((a, b) => declined[b] - declined[a]);
  return (
    reasons.slice(0, 4).join('; ') +
    (reasons.length > 4 ? `; and ${count(reasons.length - 4, 'more reason')}` : '')
  );
}

function untriedOf({ settings: { stress = [] }, untried = {} }: Summary): string[] {
  const reasons = new Map<string, string[]>();
  for (const name of CONDITION_NAMES) {
    const reason = stress.includes(name) ? untried[name] : 'add --stress all';
    if (reason !== undefined) reasons.set(reason, [...(reasons.get(reason) ?? []), name]);
  }
  const parts = [...reasons].map(([reason, names]) => `${names.join(', ')} (${reason})`);
  return parts.length > 0 ? [`Conditions not tried: ${parts.join('; ')}.`] : [];
}

/** What a reader should know besides the verdict, a sentence each. */
export function remarksOf(summary: Summary): string[] {
  const { skipped, notes, functions } = summary;
  const totals = (key: 'excused' | 'allowed'): [string, number][] =>
    Object.entries(Object.values(functions).reduce<Counts>((total, own) => addCounts(total, own[key]), {}));
  const excused = (platform: boolean, where: string): string[] => {
    const own = totals('excused').filter(([name]) => isPlatformChoice(name) === platform);
    const cases = count(sumOf(Object.fromEntries(own)), 'case');
    return own.length > 0
      ? [`Excused ${cases} in which ${where}: ${own.map(([name]) => name).join(', ')}.`]
      : [];
  };
  const saved = Object.values(functions).reduce((sum, { savedCases = 0 }) => sum + savedCases, 0);
  const mended = (['corpus', 'scope'] as const).map((part) =>
    Object.values(functions).reduce((sum, own) => sum + (own.mended?.[part] ?? 0), 0),
  );
  return [
    ...excused(false, 'the port is right and glibc has a known defect'),
    ...excused(true, "the port gives x86-64's answer and this machine has another"),
    ...totals('allowed').map(
      ([library, cases]) =>
        `Allowed ${count(cases, 'case')} in which the port gives the answer of ${library}.`,
    ),
    ...Object.entries(OMISSIONS).flatMap(([result, words]) => {
      const names = Object.keys(functions).filter((name) => functions[name].notCompared?.includes(result));
      return names.length === 0
        ? []
        : `Not compared: ${words} of ${names.length > 6 ? count(names.length, 'function') : names.join(', ')}.`;
    }),
    ...Object.entries(skipped ?? {}).map(([name, reason]) => `${name} was skipped: ${reason}.`),
    ...Object.entries(functions).flatMap(
      ([name, { endedEarly, undecided, passedOver, moreDivergences, compared, declined }]) => [
        ...(declined
          ? [
              `${name} declined ${compared === 0 ? 'every case' : count(sumOf(declined), 'case')}: ${mainReasons(declined)}.`,
            ]
          : []),
        ...(passedOver
          ? [`${name}: passed over ${count(passedOver, 'case')} like those that hang or crash.`]
          : []),
        ...(undecided
          ? [
              `${name} had not answered when the time ran out. Give it a longer --time, or a shorter --timeout.`,
            ]
          : []),
        ...(endedEarly ? [`${name} ended early, at a hang or a crash.`] : []),
        ...(moreDivergences
          ? [`${name} may have more causes than are reported. Mend these, then run again.`]
          : []),
      ],
    ),
    ...(mended[0] + mended[1] > 0
      ? [
          `The port has mended ${count(mended[0], 'corpus case')} and ${count(mended[1], 'scope case')} that the baseline fails.`,
        ]
      : []),
    ...(saved > 0 ? [`Saved ${count(saved, 'case')} to the corpus.`] : []),
    ...(notes ?? []),
    ...(verdictOf(summary).exitCode === EXIT.agree ? untriedOf(summary) : []),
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
    `${scope}, and reached ${grouped(classes.filter((cases) => cases > 0).length)} of ${count(classes.length, 'boundary class', 'boundary classes')}.`,
    ...(coverage
      ? [
          `In the port's functions that guided cases entered, ${count(gaps('lines'), 'block')} and ${count(gaps('branches'), 'branch', 'branches')} never ran.`,
        ]
      : []),
  ];
}
