// What a run covered, in words. The summary has the details.
import { count, grouped, listed } from '../base/text.js';
import type { FunctionSummary, Summary } from '../formats/summary-schema.js';
import { isComplete } from '../gate/verdict.js';

/** The results of more functions than this would bury the verdict. The HTML page and the summary have them all. */
const MAX_SPREADS = 8;
const MAX_CLASSES = 6;

/** What the oracle returned, the commonest first. */
export function spreadText({ results }: FunctionSummary, most = MAX_CLASSES): string | undefined {
  const classes = Object.entries(results?.returned ?? {}).sort(([, a], [, b]) => b - a);
  if (!results || classes.length === 0) return undefined;
  const parts = classes.map(([name, cases]) => `${results.always ?? name} (${grouped(cases)})`);
  return listed(parts, most);
}

function settingsText({ settings }: Summary): string {
  const { runs, time, maxLen, timeout, corpus, contracts, stress, allow, feedback } = settings;
  const { baseline, since, known, libc } = settings;
  const parts = [
    runs !== undefined && `--runs ${runs}`,
    time !== undefined && `--time ${time}s`,
    `--max-len ${maxLen}`,
    `--timeout ${timeout}s`,
    stress && `--stress ${stress.join()}`,
    allow && `--allow ${allow.join()}`,
    feedback === false && '--no-feedback',
    ...Object.entries({ contracts, libc, corpus, baseline, since, known }).map(
      ([flag, value]) => value !== undefined && `--${flag} ${value}`,
    ),
  ];
  return `Settings: ${parts.filter(Boolean).join(' ')}`;
}

/** A sentence each. They hold the user's own text, so they must go through `printable` before they are shown. */
export function evidenceOf(summary: Summary): string[] {
  const { functions, coverage } = summary;
  const all = Object.entries(functions);
  if (all.length === 0) return ['No function was run.'];
  const parts = all.flatMap(([, { scope = [] }]) => scope);
  const classes = all.flatMap(([, { boundaries = {} }]) => Object.values(boundaries));
  const gaps = (key: 'lines' | 'branches'): number => coverage?.flatMap((own) => own[key]).length ?? 0;
  const never = coverage?.filter(({ entered }) => entered === false).map(({ name }) => name) ?? [];
  return [
    settingsText(summary),
    `Completed ${parts.filter(isComplete).length} of ${count(parts.length, 'exhaustive scope')}, and reached ${grouped(classes.filter((cases) => cases > 0).length)} of ${count(classes.length, 'boundary class', 'boundary classes')}.`,
    ...(all.length <= MAX_SPREADS ? all : []).map(
      ([name, own]) => spreadText(own) && `The oracle's ${name} returned ${spreadText(own)}.`,
    ),
    coverage &&
      `In the port's functions that guided cases entered, ${count(gaps('lines'), 'block')} and ${count(gaps('branches'), 'branch', 'branches')} never ran.`,
    never.length > 0 &&
      `They never entered ${count(never.length, 'function')} of the port: ${listed(never)}.`,
  ].filter((line) => typeof line === 'string');
}
