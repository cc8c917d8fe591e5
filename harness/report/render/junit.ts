import { groupBy } from '../../base/groups.js';
import { identityOf } from '../../formats/filed.js';
import { doubtText } from '../headline.js';
import type { RunResult } from '../read-run.js';
import { findingLines } from '../text.js';
import { type Content, markup, type Markup } from './markup.js';
import { brief, outlineOf, type ShownReport } from './outline.js';

/** Without a `result`, it passed. */
interface TestCase {
  readonly suite: string;
  readonly name: string;
  readonly result?: 'failure' | 'error' | 'skipped';
  readonly message?: string;
  readonly type?: string;
  readonly source?: ShownReport['report']['source'];
  readonly lines?: readonly string[];
}

/** No C function has this name. */
const RUN_SUITE = 'the run';

function divergenceCase({ report, status, excuse }: ShownReport): TestCase {
  return {
    suite: report.function,
    name: identityOf(report),
    source: report.source,
    lines: findingLines(report),
    ...(status === 'new'
      ? { result: 'failure', message: report.summary, type: report.kind }
      : { result: 'skipped', message: `${status[0].toUpperCase()}${status.slice(1)}: ${excuse}` }),
  };
}

function caseElement({ suite, name, result, message = '', type, source, lines = [] }: TestCase): Markup {
  const text = lines.map((line) => markup`${brief(line, 10_000)}\n`);
  const kind = type !== undefined && markup` type="${type}"`;
  const inCause = result === 'failure' || result === 'error';
  const children: Content = [
    result && markup`      <${result} message="${brief(message)}"${kind}>${inCause && text}</${result}>\n`,
    !inCause && text.length > 0 && markup`      <system-out>${text}</system-out>\n`,
  ];
  const place = source && markup` file="${source.file}" line="${source.line}"`;
  return markup`    <testcase classname="libcdiff.${suite}" name="${name}"${place}>\n${children}    </testcase>\n`;
}

function totals(cases: readonly TestCase[]): Markup {
  const having = (wanted: TestCase['result']): number =>
    cases.filter(({ result }) => result === wanted).length;
  return markup`tests="${cases.length}" failures="${having('failure')}" errors="${having('error')}" skipped="${having('skipped')}"`;
}

/** A suite for each function, and one for the run itself, which is an error unless the run finished. */
export function renderJunit(run: RunResult): string {
  const { summary } = run;
  const { state, headline, reports, fixed, doubts, facts, evidence, remarks } = outlineOf(run);
  // A function's reports speak for it, unless none of them fails and it has no verdict.
  const reported = new Set(
    reports
      .filter(({ report, status }) => status === 'new' || !doubts.has(report.function))
      .map(({ report }) => report.function),
  );
  // A function passes only if the run was finished, and compared enough of it.
  const functionCase = (suite: string): TestCase => {
    const [name, doubt] = [`${suite} agrees with the oracle`, doubts.get(suite)];
    const why = summary.stopped
      ? 'the run was cut short'
      : doubt && doubtText(doubt, summary.functions[suite]);
    return why ? { suite, name, result: 'skipped', message: `No verdict: ${why}.` } : { suite, name };
  };
  const cases: TestCase[] = [
    {
      suite: RUN_SUITE,
      name: 'finishes and compares cases',
      result: state === 'error' ? 'error' : undefined,
      message: headline,
      lines: [headline, ...facts.map(([label, value]) => `${label}: ${value}`), ...evidence, ...remarks],
    },
    ...reports.map(divergenceCase),
    ...fixed.map(({ function: suite, signature, reason }) => ({
      suite,
      name: signature,
      lines: [`Fixed, so it can leave the known list. Reason: ${reason}`],
    })),
    ...Object.keys(summary.functions)
      .filter((name) => !reported.has(name))
      .map(functionCase),
    ...Object.entries(summary.skipped ?? {}).map(([suite, message]): TestCase => ({
      suite,
      name: `${suite} can be run`,
      result: 'skipped',
      message,
    })),
  ];
  const suites = [...groupBy(cases, ({ suite }) => suite)].map(
    ([name, own]) =>
      markup`  <testsuite name="${name}" ${totals(own)}>\n${own.map(caseElement)}  </testsuite>\n`,
  );
  return markup`<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="libcdiff" ${totals(cases)} time="${summary.seconds.toFixed(3)}">
${suites}</testsuites>
`.text;
}
