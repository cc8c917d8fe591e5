import { printable } from '../base/text.js';
import type { RunResult } from '../report/read-run.js';
import { outlineOf } from '../report/render/outline.js';
import { findingLines, shareText } from '../report/text.js';
import { colours, print, printFinding } from './terminal.js';

/** Prints how a run ended, and sets the exit code. */
export function showRun(run: RunResult, json = false): void {
  const { folder, summary } = run;
  const { state, exitCode, headline, compared, reports, evidence, remarks } = outlineOf(run);
  process.exitCode = exitCode;
  if (json) return print(JSON.stringify(summary, undefined, 2));
  if (reports.some(({ status }) => status === 'new')) print('');
  for (const { report, status } of reports) {
    if (status === 'new') printFinding(findingLines(report));
    else if (status !== 'known')
      print(printable(`${status.padEnd(9)}  ${report.signature} (${shareText(report) ?? report.call})`));
  }
  for (const { status, signature, reason, notRun } of summary.known ?? []) {
    print(
      status === 'known'
        ? printable(`known  ${signature} (${reason})${notRun === undefined ? '' : `. Not run: ${notRun}`}`)
        : `${colours.green('fixed')}  ${printable(signature)}: remove it from the known list`,
    );
  }
  if (compared > 0) print(...evidence.map((line) => colours.dim(printable(line))));
  print(
    ...remarks.map((remark) => colours.yellow(printable(remark))),
    (state === 'passed' ? colours.green : colours.red)(headline),
    `Seed ${summary.seed}, ${summary.seconds.toFixed(1)} s. Results are in ${printable(folder)}`,
  );
}
