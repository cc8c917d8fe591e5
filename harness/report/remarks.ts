// What a reader should know about a run besides its verdict.
import { addCounts, type Counts, sumOf } from '../base/counts.js';
import { groupBy } from '../base/groups.js';
import { count, listed } from '../base/text.js';
import { CONDITION_NAMES } from '../case/conditions.js';
import { isPlatformChoice } from '../families/platform.js';
import type { FunctionSummary, Summary } from '../formats/summary-schema.js';
import { LEAST_COMPARED, verdictOf } from '../gate/verdict.js';
import { doubtText } from './headline.js';
import { OMISSIONS } from './wording.js';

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

/** A run that was stopped has few cases of every function, and its headline has said why. */
function doubtsOf(summary: Summary): string[] {
  const doubts = summary.stopped ? [] : [...verdictOf(summary).doubts];
  const alike = groupBy(doubts, ([name, doubt]) => doubtText(doubt, summary.functions[name]));
  return Array.from(
    alike,
    ([text, own]) => `No verdict on ${own.map(([name]) => name).join(', ')}: ${text}.`,
  );
}

/** Cases that all end alike test one way through a function, however many they are. */
function sameResultsOf(name: string, { results }: FunctionSummary): string[] {
  const total = sumOf(results?.returned);
  if (!results || total < LEAST_COMPARED) return [];
  const advice = 'so they may have tested little of it. Add cases to the corpus, or narrow its contract.';
  if (results.errors === total)
    return [`Warning: all ${count(total, 'result')} of the oracle's ${name} look like errors, ${advice}`];
  return results.always === undefined
    ? []
    : [`Warning: all ${count(total, 'result')} of the oracle's ${name} were ${results.always}, ${advice}`];
}

function leftOutOf({ leftOut }: Summary): string[] {
  const { notNamed, noContract } = leftOut ?? {};
  return [
    ...(notNamed ? [`Left out, since the command names other functions: ${listed(notNamed)}.`] : []),
    ...(noContract ? [`Left out, since they have no contract: ${listed(noContract)}.`] : []),
  ];
}

/** A sentence each. They are not yet printable. */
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
    ...leftOutOf(summary),
    ...Object.entries(functions).flatMap(([name, own]) => {
      const { passedOver, moreDivergences, compared, declined, harms } = own;
      const strays = harms?.['stray-write'];
      return [
        ...(declined
          ? [
              `${name} declined ${compared === 0 ? 'every case' : count(sumOf(declined), 'case')}: ${mainReasons(declined)}.`,
            ]
          : []),
        ...(passedOver
          ? [`${name}: passed over ${count(passedOver, 'case')} like those that hang or crash.`]
          : []),
        ...(strays ? [`${name} wrote outside its buffers in ${count(strays, 'case')}.`] : []),
        ...(moreDivergences
          ? [`${name} may have more causes than are reported. Mend these, then run again.`]
          : []),
        ...sameResultsOf(name, own),
      ];
    }),
    ...(mended[0] + mended[1] > 0
      ? [
          `The port has mended ${count(mended[0], 'corpus case')} and ${count(mended[1], 'scope case')} that the baseline fails.`,
        ]
      : []),
    ...(saved > 0 ? [`Saved ${count(saved, 'case')} to the corpus.`] : []),
    ...(notes ?? []),
    ...(verdictOf(summary).outcome === 'passed' ? untriedOf(summary) : []),
    ...doubtsOf(summary),
  ];
}
