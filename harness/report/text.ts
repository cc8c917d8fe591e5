import { count, grouped, printable } from '../base/text.js';
import { isPlatformChoice } from '../families/platform.js';
import type { Report } from '../formats/report-schema.js';
import { worseIn } from '../gate/worse.js';
import type { Description } from './build.js';
import { contrastLines, under } from './contrast.js';

/** What to call the side that the port is held to. */
export function oracleName(
  { case: document, environment, defect }: Description,
  library = environment?.oracle ?? 'glibc',
): string {
  return document.expect ? 'expect' : defect ? 'right' : printable(library);
}

/** The share of its function's cases that a cause spoils, to two digits. */
export function shareText({ share }: Pick<Report, 'share'>): string | undefined {
  if (!share?.cases || !share.of) return undefined;
  const percent = (100 * share.cases) / share.of;
  return percent < 0.1
    ? `${count(share.cases, 'case')} of ${grouped(share.of)}`
    : `${percent > 99 && percent < 100 ? 99 : Number(percent.toPrecision(2))}% of the cases`;
}

export function opinionText({ secondOpinion }: Pick<Report, 'secondOpinion'>): string[] {
  if (!secondOpinion) return [];
  const { library, version, agreesWith } = secondOpinion;
  return [`${library} ${version} agrees with ${agreesWith === 'port' ? 'the port' : agreesWith}`];
}

/** For a case on which the oracle does not give the answer that the port is held to. */
export function defectText({ defect }: Pick<Report, 'defect'>): string[] {
  if (!defect) return [];
  const how = defect.names.every(isPlatformChoice) ? "differs from x86-64's" : 'is wrong';
  return [`This glibc ${how} here too (${defect.names.join(', ')}), in another way.`];
}

export function notesOf(report: Description): string[] {
  const [share, worse] = [shareText(report), worseIn(report)];
  return [
    ...opinionText(report),
    ...(worse === 'passed' ? ['this case passed when the known list was written'] : []),
    ...(worse && worse !== 'passed' ? ['this is graver than what the known list accepts'] : []),
    ...(report.explanation ?? []),
    ...(share ? [`spoils ${share}`] : []),
  ];
}

/** A finding as a colleague's note: one sentence, then indented details. */
export function findingLines(report: Description, library?: string): string[] {
  const oracle = oracleName(report, library);
  const width = Math.max(report.baseline ? 8 : 5, oracle.length) + 2;
  const examples = (report.examples ?? []).map(({ call }) => printable(call));
  const details = [
    ...contrastLines(report, oracle),
    ...under('notes', notesOf(report).map(printable)),
    ...under('also', examples),
  ].map(([head, text]) => head.padEnd(width) + text);
  details.push(...defectText(report).map(printable));
  if (report.minimization?.budgetExhausted)
    details.push(
      `Minimizing was cut short, so a smaller case may exist.${report.minimization.command ? ` To finish it: ${printable(report.minimization.command)}` : ''}`,
    );
  if (report.reproduce !== undefined) details.push(printable(report.reproduce));
  return [printable(report.summary), ...details.map((line) => `  ${line}`)];
}
