import { readdirSync, realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { causeOf, UsageError } from '../base/errors.js';
import { printable } from '../base/text.js';
import { type Case, totalBytes } from '../case/case.js';
import type { Expectation } from '../case/outcome.js';
import type { History } from '../report/finding.js';
import { CaseDecoder } from '../report/formats/case-decode.js';
import { CASE_KEYS, type CaseDocument, caseFileSchema } from '../report/formats/case-schema.js';
import { type Report, reportSchema } from '../report/formats/report-schema.js';
import { type Path, YamlFile } from '../report/formats/yaml-file.js';

/** Aliases can make a small file stand for far more than it holds. */
const MAX_EXPANDED_BYTES = 256 << 20;

/** A case from a case file or a report. */
export interface StoredCase {
  readonly subject: Case;
  readonly expectation?: Expectation;
  readonly history?: History;
  readonly file: string;
  /** `file:line`. */
  readonly place: string;
  readonly report?: Report;
}

function unreadable(path: string, error: unknown): UsageError {
  return new UsageError(`${printable(path)}: cannot read: ${causeOf(error)}.`);
}

export function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch (error) {
    throw unreadable(path, error);
  }
}

/** The YAML and JSON files below a folder, in an order that does not depend on the machine. */
export function dataFiles(folder: string, visited = new Set<string>()): string[] {
  let entries;
  try {
    if (visited.has(realpathSync(folder))) return [];
    visited.add(realpathSync(folder));
    entries = readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    throw unreadable(folder, error);
  }
  return entries
    .filter(({ name }) => !name.startsWith('.') && name !== 'node_modules')
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      if (entry.isDirectory() || (entry.isSymbolicLink() && isFolder(path))) return dataFiles(path, visited);
      return /\.(ya?ml|json)$/i.test(entry.name) ? [path] : [];
    });
}

export function storedCase(file: YamlFile, document: CaseDocument, path: Path): StoredCase {
  const { subject, expectation } = new CaseDecoder(document, file, path);
  return { subject, expectation, file: file.path, place: file.place(path) };
}

export function reportCase(file: YamlFile): StoredCase & { report: Report } {
  const report = file.parse(reportSchema, 'a report');
  const earlier =
    report.history?.earlier.map(
      (document, i) => storedCase(file, document, ['history', 'earlier', i]).subject,
    ) ?? [];
  return {
    ...storedCase(file, report.case, ['case']),
    history: report.history && { ...report.history, earlier },
    report,
  };
}

function casesIn(file: YamlFile): StoredCase[] {
  const isSummary = file.has('reports') && file.has('seed');
  if (isSummary) return [];
  if (file.has('case')) return [reportCase(file)];
  let bytes = 0;
  return file.parse(caseFileSchema, 'a case file', CASE_KEYS).cases.map((document, i) => {
    const stored = storedCase(file, document, ['cases', i]);
    bytes += totalBytes(stored.subject);
    if (bytes > MAX_EXPANDED_BYTES)
      throw file.error(
        ['cases', i],
        `the file's buffers expand past the limit of ${MAX_EXPANDED_BYTES >> 20} MiB.`,
      );
    return stored;
  });
}

/** The cases of a case file, of a report, or of all such files below a folder. */
export function readCases(path: string): StoredCase[] {
  return (isFolder(path) ? dataFiles(path) : [path]).flatMap((name) => casesIn(new YamlFile(name)));
}
