import { lstatSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { causeOf, UsageError } from '../base/errors.js';
import { printable } from '../base/text.js';
import { type Case, totalBytes } from '../case/case.js';
import type { Expectation } from '../case/outcome.js';
import { CaseDecoder } from '../formats/case-decode.js';
import { CASE_KEYS, type CaseDocument, caseFileSchema } from '../formats/case-schema.js';
import { type Report, reportSchema } from '../formats/report-schema.js';
import { type Path, YamlFile } from '../formats/yaml-file.js';
import { readSummary } from '../report/read-run.js';
import type { History } from '../triage/confirm.js';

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
function dataFiles(folder: string, visited = new Set<string>()): string[] {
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

function storedCase(file: YamlFile, document: CaseDocument, path: Path): StoredCase {
  const { subject, expectation } = new CaseDecoder(document, file, path);
  return { subject, expectation, file: file.path, place: file.place(path) };
}

/** The `case` and the `history` of a report or of a known entry. */
export function storedCaseWithHistory(
  file: YamlFile,
  { case: document, history }: Pick<Report, 'case' | 'history'>,
  path: Path,
): StoredCase {
  const earlier =
    history?.earlier.map((other, i) => storedCase(file, other, [...path, 'history', 'earlier', i]).subject) ??
    [];
  return { ...storedCase(file, document, [...path, 'case']), history: history && { ...history, earlier } };
}

function reportCase(file: YamlFile): StoredCase & { report: Report } {
  const report = file.parse(reportSchema, 'a report');
  return { ...storedCaseWithHistory(file, report, []), report };
}

/** Each path is a report, or a run's folder that stands for the reports in its summary. */
export function readReports(paths: readonly string[]): (StoredCase & { report: Report })[] {
  const files = paths.flatMap((path) =>
    isFolder(path) ? readSummary(path).reports.map((file) => join(path, file)) : path,
  );
  if (files.length === 0) throw new UsageError(`${printable(paths.join(' '))}: the run has no reports.`);
  return files.map((path) => reportCase(new YamlFile(path)));
}

export function casesIn(file: YamlFile): StoredCase[] {
  const isSummary = file.has('reports') && file.has('seed');
  if (isSummary || file.has('known')) return [];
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
  return (isFolder(path) ? dataFiles(path) : [path]).flatMap((name) => {
    try {
      return casesIn(new YamlFile(name));
    } catch (error) {
      // A prune beside this run may have replaced the file since it was listed.
      if (name !== path && !lstatSync(name, { throwIfNoEntry: false })) return [];
      throw error;
    }
  });
}
