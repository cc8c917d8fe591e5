import { EXIT } from '../base/errors.js';
import { printable } from '../base/text.js';
import { verdictOf } from '../gate/verdict.js';
import { evidenceOf } from '../report/evidence.js';
import { headlineOf } from '../report/headline.js';
import type { RunResult } from '../report/read-run.js';
import { remarksOf } from '../report/remarks.js';
import { findingLines, shareText } from '../report/text.js';
import { colours, print, printFinding } from './terminal.js';

/** Prints how a run ended, and returns its exit code. */
export function showRun({ folder, summary, filed }: RunResult, json: boolean): number {
  const { exitCode, compared, statusOf } = verdictOf(summary);
  if (json) {
    print(JSON.stringify(summary, undefined, 2));
    return exitCode;
  }
  const fresh = filed.filter(({ file }) => statusOf(file) === 'new');
  if (fresh.length > 0) print('');
  for (const { report } of fresh) printFinding(findingLines(report));
  for (const status of ['changed', 'inherited']) {
    for (const { report } of filed.filter(({ file }) => statusOf(file) === status))
      print(printable(`${status.padEnd(9)}  ${report.signature} (${shareText(report) ?? report.call})`));
  }
  for (const { status, signature, reason, notRun } of summary.known ?? []) {
    print(
      status === 'known'
        ? printable(`known  ${signature} (${reason})${notRun === undefined ? '' : `. Not run: ${notRun}`}`)
        : `${colours.green('fixed')}  ${printable(signature)}: remove it from the known list`,
    );
  }
  if (compared > 0) print(...evidenceOf(summary).map((line) => colours.dim(printable(line))));
  print(...remarksOf(summary).map((remark) => colours.yellow(printable(remark))));
  print(
    (exitCode === EXIT.agree ? colours.green : colours.red)(headlineOf(summary)),
    `Seed ${summary.seed}, ${summary.seconds.toFixed(1)} s. Results are in ${printable(folder)}`,
  );
  return exitCode;
}
