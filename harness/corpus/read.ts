import { lstatSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { join, relative } from 'node:path';
import { UsageError } from '../base/errors.js';
import { onFile } from '../base/files.js';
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

export const isFolder = (path: string): boolean => onFile('read', path, () => statSync(path).isDirectory());

/** The files below a folder that are not hidden, in an order that does not depend on the machine. */
function filesBelow(folder: string, visited = new Set<string>()): string[] {
  const real = onFile('read', folder, () => realpathSync(folder));
  if (visited.has(real)) return [];
  visited.add(real);
  return onFile('read', folder, () => readdirSync(folder, { withFileTypes: true }))
    .filter(({ name }) => !name.startsWith('.') && name !== 'node_modules')
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      return entry.isDirectory() || (entry.isSymbolicLink() && isFolder(path))
        ? filesBelow(path, visited)
        : [path];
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

const isSummary = (file: YamlFile): boolean => file.has('reports') && file.has('seed');

export function casesIn(file: YamlFile): StoredCase[] {
  if (isSummary(file) || file.has('known')) return [];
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

/** Undefined for a file in a folder that is no case file, report or summary. */
function listedCases(path: string): StoredCase[] | undefined {
  if (!/\.(ya?ml|json)$/i.test(path)) return undefined;
  try {
    const file = new YamlFile(path);
    return file.has('known') && !isSummary(file) ? undefined : casesIn(file);
  } catch (error) {
    // A prune beside this run may have replaced the file since it was listed.
    if (!lstatSync(path, { throwIfNoEntry: false })) return [];
    throw error;
  }
}

/**
 * The cases of a case file, of a report, or of all such files below a folder. An empty folder is a corpus that has
 * yet to grow. One with only other files is the wrong folder, or has its cases in a form that would never be run.
 */
export function readCases(path: string): StoredCase[] {
  if (!isFolder(path)) return casesIn(new YamlFile(path));
  const files = filesBelow(path);
  const lists = files.map(listedCases);
  if (files.length > 0 && lists.every((cases) => cases === undefined)) {
    throw new UsageError(
      printable(
        `${path}: the folder has no case file, but only other files, such as ${relative(path, files[0])}. A case file has a list of "cases", and its name ends in .yaml, .yml or .json. To start with no cases, use a folder that is empty or has only hidden files, such as .gitkeep.`,
      ),
    );
  }
  return lists.flatMap((cases) => cases ?? []);
}
