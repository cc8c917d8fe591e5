import { EXIT } from '../base/errors.js';
import { printable } from '../base/text.js';
import type { RunResult } from '../campaign/campaign.js';
import { findingLines } from '../report/text.js';
import { evidenceOf, remarksOf, verdictOf } from '../report/verdict.js';
import { colours, print, printFinding } from './terminal.js';

/** Prints how a run ended, and returns its exit code. */
export function showRun({ folder, summary, filed }: RunResult, json: boolean): number {
  const { exitCode, headline } = verdictOf(summary);
  if (json) {
    print(JSON.stringify(summary, undefined, 2));
    return exitCode;
  }
  if (filed.length > 0) print('');
  for (const { report } of filed) printFinding(findingLines(report));
  if (summary.cases > 0) print(...evidenceOf(summary).map(colours.dim));
  print(...remarksOf(summary).map((remark) => colours.yellow(printable(remark))));
  print(
    (exitCode === EXIT.agree ? colours.green : colours.red)(headline),
    `Seed ${summary.seed}, ${summary.seconds.toFixed(1)} s. Results are in ${printable(folder)}`,
  );
  return exitCode;
}
