import { printable } from '../base/text.js';
import type { Description } from './build.js';
import { contrastLines } from './contrast.js';
import type { Report } from './formats/report-schema.js';

export type Shown = Description & Partial<Pick<Report, 'reproduce' | 'minimization' | 'environment'>>;

/** What to call the side that the port is held to. */
export function oracleName({ case: document, environment }: Shown): string {
  return document.expect ? 'expect' : printable(environment?.oracle ?? 'glibc');
}

/** A finding as a colleague's note: one sentence, then indented details. */
export function findingLines(report: Shown, oracle = oracleName(report)): string[] {
  const details = contrastLines(report, oracle);
  if (report.minimization?.budgetExhausted)
    details.push('The budget for minimizing ran out, so a smaller case may exist.');
  if (report.reproduce !== undefined) details.push(printable(report.reproduce));
  return [printable(report.summary), ...details.map((line) => `  ${line}`)];
}
