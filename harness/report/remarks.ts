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

/** A sentence, or something false where there is nothing to say. */
type Remark = string | false | undefined;

function mainReasons(declined: Counts): string {
  const reasons = Object.keys(declined).sort((a, b) => declined[b] - declined[a]);
  const more = reasons.length > 4 ? `; and ${count(reasons.length - 4, 'more reason')}` : '';
  return reasons.slice(0, 4).join('; ') + more;
}

function untriedOf({ settings: { stress = [] }, untried = {} }: Summary): Remark {
  const byReason = groupBy(CONDITION_NAMES, (name) =>
    stress.includes(name) ? (untried[name] as string | undefined) : 'add --stress all',
  );
  byReason.delete(undefined);
  const parts = [...byReason].map(([reason, names]) => `${names.join(', ')} (${reason})`);
  return parts.length > 0 && `Conditions not tried: ${parts.join('; ')}.`;
}

/** Cases that all end alike test one way through a function, however many they are. */
function sameResultsOf(name: string, { results }: FunctionSummary): Remark {
  const total = sumOf(results?.returned);
  if (!results || total < LEAST_COMPARED) return undefined;
  const how =
    results.errors === total ? 'look like errors' : results.always !== undefined && `were ${results.always}`;
  const advice = 'so they may have tested little of it. Add cases to the corpus, or narrow its contract.';
  return how && `Warning: all ${count(total, 'result')} of the oracle's ${name} ${how}, ${advice}`;
}

function remarksOn([name, own]: [string, FunctionSummary]): Remark[] {
  const { passedOver = 0, moreDivergences, compared, declined, harms } = own;
  const strays = harms?.['stray-write'] ?? 0;
  return [
    declined &&
      `${name} declined ${compared === 0 ? 'every case' : count(sumOf(declined), 'case')}: ${mainReasons(declined)}.`,
    passedOver > 0 && `${name}: passed over ${count(passedOver, 'case')} like those that hang or crash.`,
    strays > 0 && `${name} wrote outside its buffers in ${count(strays, 'case')}.`,
    moreDivergences && `${name} may have more causes than are reported. Mend these, then run again.`,
    sameResultsOf(name, own),
  ];
}

/** A sentence each. They hold the user's own text, so they must go through `printable` before they are shown. */
export function remarksOf(summary: Summary): string[] {
  const { skipped = {}, notes = [], leftOut: { notNamed, noContract } = {}, functions } = summary;
  const { outcome, doubts } = verdictOf(summary);
  const total = (key: 'excused' | 'allowed' | 'mended'): Counts =>
    Object.values(functions).reduce<Counts>((sum, own) => addCounts(sum, own[key]), {});
  const excused = (platform: boolean, where: string): Remark => {
    const own = Object.entries(total('excused')).filter(([name]) => isPlatformChoice(name) === platform);
    const cases = count(sumOf(Object.fromEntries(own)), 'case');
    return own.length > 0 && `Excused ${cases} in which ${where}: ${own.map(([name]) => name).join(', ')}.`;
  };
  const saved = Object.values(functions).reduce((sum, { savedCases = 0 }) => sum + savedCases, 0);
  const mended = total('mended');
  // A run that was stopped has few cases of every function, and its headline has said why.
  const alike = groupBy(summary.stopped ? [] : [...doubts], ([name, doubt]) =>
    doubtText(doubt, functions[name]),
  );
  return [
    excused(false, 'the port is right and glibc has a known defect'),
    excused(true, "the port gives x86-64's answer and this machine has another"),
    ...Object.entries(total('allowed')).map(
      ([library, cases]) =>
        `Allowed ${count(cases, 'case')} in which the port gives the answer of ${library}.`,
    ),
    ...Object.entries(OMISSIONS).map(([result, words]) => {
      const names = Object.keys(functions).filter((name) => functions[name].notCompared?.includes(result));
      const whose = names.length > 6 ? count(names.length, 'function') : names.join(', ');
      return names.length > 0 && `Not compared: ${words} of ${whose}.`;
    }),
    ...Object.entries(skipped).map(([name, reason]) => `${name} was skipped: ${reason}.`),
    notNamed && `Left out, since the command names other functions: ${listed(notNamed)}.`,
    noContract && `Left out, since they have no contract: ${listed(noContract)}.`,
    ...Object.entries(functions).flatMap(remarksOn),
    sumOf(mended) > 0 &&
      `The port has mended ${count(mended.corpus, 'corpus case')} and ${count(mended.scope, 'scope case')} that the baseline fails.`,
    saved > 0 && `Saved ${count(saved, 'case')} to the corpus.`,
    ...notes,
    outcome === 'passed' && untriedOf(summary),
    ...[...alike].map(([text, own]) => `No verdict on ${own.map(([name]) => name).join(', ')}: ${text}.`),
  ].filter((remark) => typeof remark === 'string');
}
