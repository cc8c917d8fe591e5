import { join } from 'node:path';
import type { Filed } from '../formats/filed.js';
import { type Report, reportSchema } from '../formats/report-schema.js';
import { type Summary, summarySchema } from '../formats/summary-schema.js';
import { YamlFile } from '../formats/yaml-file.js';
import { SUMMARY_FILE } from './claim.js';

/** What a run left in its output folder. */
export interface RunResult {
  readonly folder: string;
  readonly summary: Summary;
  readonly filed: readonly Filed[];
}

export function readReport(path: string): Report {
  return new YamlFile(path).parse(reportSchema, 'a report');
}

export function readSummary(folder: string): Summary {
  return new YamlFile(join(folder, SUMMARY_FILE)).parse(summarySchema, 'a summary');
}

/** Only the reports that the summary lists: a reused folder may hold others, from earlier runs. */
export function readRun(folder: string): RunResult {
  const summary = readSummary(folder);
  return {
    folder,
    summary,
    filed: summary.reports.map((file) => ({ file, report: readReport(join(folder, file)) })),
  };
}
