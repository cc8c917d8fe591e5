import { createHash } from 'node:crypto';
import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { prepareFolder, writeAtomically } from '../base/files.js';
import { shellPath } from '../base/text.js';
import { type Report, reportSchema, type Summary, summarySchema } from './formats/report-schema.js';
import { toYaml } from './formats/yaml-text.js';

export const SUMMARY_FILE = 'summary.yaml';

/** In the order of the schema, whatever order the object was built in. */
function ordered(data: object, shape: object): object {
  return Object.fromEntries(Object.keys(shape).map((key) => [key, (data as Record<string, unknown>)[key]]));
}

/** A report, and its file's name in the folder. */
export interface Filed {
  readonly file: string;
  readonly report: Report;
}

/** Where one run writes. It replaces and removes only the reports that it wrote itself. */
export class OutputFolder {
  private readonly files = new Map<string, string>();

  constructor(readonly path: string) {
    prepareFolder(path);
  }

  /** `flags` are what a replay needs besides the file. */
  writeReport(draft: Omit<Report, 'reproduce'>, flags: string): Filed {
    const file = this.files.get(draft.signature) ?? this.freeName(draft);
    const report = { ...draft, reproduce: `libcdiff replay ${shellPath(join(this.path, file))}${flags}` };
    writeAtomically(join(this.path, file), toYaml(ordered(report, reportSchema.shape)));
    this.files.set(draft.signature, file);
    return { file, report };
  }

  removeReport(signature: string): void {
    const file = this.files.get(signature);
    if (file !== undefined) rmSync(join(this.path, file), { force: true });
    this.files.delete(signature);
  }

  writeSummary(summary: Summary): void {
    writeAtomically(join(this.path, SUMMARY_FILE), toYaml(ordered(summary, summarySchema.shape)));
  }

  private freeName({ function: name, signature }: Pick<Report, 'function' | 'signature'>): string {
    const stem = `${name}-${createHash('sha256').update(signature).digest('hex').slice(0, 6)}`;
    let file = `${stem}.yaml`;
    for (let copy = 2; existsSync(join(this.path, file)); copy++) file = `${stem}-${copy}.yaml`;
    return file;
  }
}
