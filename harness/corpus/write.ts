import { createHash } from 'node:crypto';
import { basename, join } from 'node:path';
import { UsageError } from '../base/errors.js';
import { prepareFolder, writeAtomically } from '../base/files.js';
import { printable } from '../base/text.js';
import type { Case } from '../case/case.js';
import { encodeCase } from '../formats/case-encode.js';
import type { CaseDocument } from '../formats/case-schema.js';
import type { Report } from '../formats/report-schema.js';
import { toYaml } from '../formats/yaml-text.js';

/**
 * A file is named after its contents, and never changed. So runs that share a folder cannot overwrite each other's
 * cases, and saving the same cases twice saves them once.
 */
function writeCaseFile(
  folder: string,
  stem: string,
  heading: string,
  cases: readonly CaseDocument[],
): string {
  const text = `# ${heading}\n${toYaml({ version: 1, cases })}`;
  const path = join(folder, `${stem}-${createHash('sha256').update(text).digest('hex').slice(0, 12)}.yaml`);
  prepareFolder(folder);
  writeAtomically(path, text);
  return path;
}

/** Saves cases of one function that reached new behaviour. */
export function saveGrown(folder: string, cases: readonly Case[]): string {
  const heading = 'Saved by libcdiff fuzz --save-corpus. libcdiff prune may replace this file.';
  const documents = cases.map((subject) => encodeCase(subject));
  return writeCaseFile(folder, `${cases[0].function}-grown`, heading, documents);
}

export function isGrown(path: string): boolean {
  return /^\w+-grown-[\da-f]{12}\.yaml$/.test(basename(path));
}

/** Makes a regression test of a report: its case, with the answer that the port must give. */
export function promote(folder: string, report: Report, from: string, note = report.summary): string {
  const { history } = report;
  if (history && (history.repeat > 1 || !history.reproduced)) {
    throw new UsageError(
      `${printable(from)}: this failure depends on more earlier cases than a case file can hold. Keep the report, and replay that.`,
    );
  }
  const { failure, stray, ...answer } = { ...(report.defect?.right ?? report.glibc), values: undefined };
  const expect = report.case.expect ?? (failure === undefined && stray === undefined ? answer : undefined);
  const heading = `Promoted from a report. The answer is that of ${printable(report.environment.oracle)}${report.defect ? ', with its defects mended' : ''}.`;
  return writeCaseFile(folder, report.function, heading, [
    ...(history?.earlier ?? []),
    { ...report.case, note, expect },
  ]);
}
