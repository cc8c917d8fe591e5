import { EXIT } from '../base/errors.js';
import { printable } from '../base/text.js';
import type { RunResult } from '../report/read-run.js';
import { findingLines, shareText } from '../report/text.js';
import { evidenceOf, remarksOf, verdictOf } from '../report/verdict.js';
import { colours, print, printFinding } from './terminal.js';

/** Prints how a run ended, and returns its exit code. */
export function showRun({ folder, summary, filed }: RunResult, json: boolean): number {
  const { exitCode, headline } = verdictOf(summary);
  if (json) {
    print(JSON.stringify(summary, undefined, 2));
    return exitCode;
  }
  const fresh = filed.filter(({ report }) => report.status === undefined || report.status === 'new');
  if (fresh.length > 0) print('');
  for (const { report } of fresh) printFinding(findingLines(report));
  for (const status of ['changed', 'inherited']) {
    for (const { report } of filed.filter((own) => own.report.status === status))
      print(printable(`${status.padEnd(9)}  ${report.signature} (${shareText(report) ?? report.call})`));
  }
  for (const { status, signature, reason } of summary.known ?? []) {
    print(
      status === 'known'
        ? printable(`known  ${signature} (${reason})`)
        : `${colours.green('fixed')}  ${printable(signature)}: remove it from the known list`,
    );
  }
  if (summary.cases > 0) print(...evidenceOf(summary).map(colours.dim));
  print(...remarksOf(summary).map((remark) => colours.yellow(printable(remark))));
  print(
    (exitCode === EXIT.agree ? colours.green : colours.red)(headline),
    `Seed ${summary.seed}, ${summary.seconds.toFixed(1)} s. Results are in ${printable(folder)}`,
  );
  return exitCode;
}
