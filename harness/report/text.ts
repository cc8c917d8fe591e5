import { printable } from '../base/text.js';
import type { Description } from './build.js';
import { contrastLines } from './contrast.js';
import type { Report } from './formats/report-schema.js';

export type Shown = Description &
  Partial<Pick<Report, 'explanation' | 'reproduce' | 'minimization' | 'environment'>>;

/** What to call the side that the port is held to. */
export function oracleName(
  { case: document, environment, defect }: Shown,
  library = environment?.oracle ?? 'glibc',
): string {
  return document.expect ? 'expect' : defect ? 'right' : printable(library);
}

/** A finding as a colleague's note: one sentence, then indented details. */
export function findingLines(report: Shown, library?: string): string[] {
  const details = contrastLines(report, oracleName(report, library));
  details.push(
    ...(report.explanation ?? []).map(
      (line, i) => (i === 0 ? 'notes' : '').padEnd(details[0].search(/(?<= )\S/)) + printable(line),
    ),
  );
  if (report.defect)
    details.push(
      `This glibc is wrong here too (${printable(report.defect.names.join(', '))}), in another way.`,
    );
  if (report.minimization?.budgetExhausted)
    details.push('The budget for minimizing ran out, so a smaller case may exist.');
  if (report.reproduce !== undefined) details.push(printable(report.reproduce));
  return [printable(report.summary), ...details.map((line) => `  ${line}`)];
}
