import { createHash } from 'node:crypto';
import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { writeAtomically } from '../base/files.js';
import { shellPath } from '../base/text.js';
import { type Draft, type Filed, identityOf } from '../formats/filed.js';
import { type Report, reportSchema } from '../formats/report-schema.js';
import { type Summary, summarySchema } from '../formats/summary-schema.js';
import { toYaml } from '../formats/yaml-text.js';
import { PREVIOUS_FILE, SUMMARY_FILE } from './claim.js';

/** In the order of the schema, whatever order the object was built in. */
function ordered(data: object, shape: object): object {
  return Object.fromEntries(Object.keys(shape).map((key) => [key, (data as Record<string, unknown>)[key]]));
}

/** What the commands in a report need besides its file, each flag after a space. */
export interface ReplayFlags {
  readonly replay: string;
  readonly minimize: string;
}

/** Adds the commands that name the report's file, and writes it there. */
export function writeReportTo(path: string, draft: Draft, flags: ReplayFlags): Report {
  const { steps, budgetExhausted } = draft.minimization;
  const command = budgetExhausted ? `libcdiff minimize ${shellPath(path)}${flags.minimize}` : undefined;
  const reproduce = `libcdiff replay ${shellPath(path)}${flags.replay}`;
  const report = { ...draft, minimization: { steps, budgetExhausted, command }, reproduce };
  writeAtomically(path, toYaml(ordered(report, reportSchema.shape)));
  return report;
}

/** Where one run writes. It replaces and removes only the reports that it wrote itself. */
export class OutputFolder {
  private readonly files = new Map<string, string>();

  /** The run has taken the folder, with `withFolder`. */
  constructor(readonly path: string) {}

  writeReport(draft: Draft, flags: ReplayFlags): Filed {
    const file = this.files.get(identityOf(draft)) ?? this.freeName(draft);
    const report = writeReportTo(join(this.path, file), draft, flags);
    this.files.set(identityOf(draft), file);
    return { file, report };
  }

  removeReport(draft: Draft): void {
    const file = this.files.get(identityOf(draft));
    if (file !== undefined) rmSync(join(this.path, file), { force: true });
    this.files.delete(identityOf(draft));
  }

  writeSummary(summary: Summary): void {
    writeAtomically(join(this.path, SUMMARY_FILE), toYaml(ordered(summary, summarySchema.shape)));
    rmSync(join(this.path, PREVIOUS_FILE), { force: true });
  }

  private freeName(draft: Draft): string {
    const stem = `${draft.function}-${createHash('sha256').update(identityOf(draft)).digest('hex').slice(0, 6)}`;
    let file = `${stem}.yaml`;
    for (let copy = 2; existsSync(join(this.path, file)); copy++) file = `${stem}-${copy}.yaml`;
    return file;
  }
}
