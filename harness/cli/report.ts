// The commands that write a document: report and schema.
import { dirname, join } from 'node:path';
import { UsageError } from '../base/errors.js';
import { isSameFile, prepareFolder, writeAtomically } from '../base/files.js';
import { printable } from '../base/text.js';
import { isFolder } from '../corpus/read.js';
import { type FormatName, jsonSchemaText } from '../formats/json-schemas.js';
import { SUMMARY_FILE } from '../report/claim.js';
import { readReport, readRun } from '../report/read-run.js';
import { renderHtml } from '../report/render/html.js';
import { renderJunit } from '../report/render/junit.js';
import { renderMarkdown } from '../report/render/markdown.js';
import { renderSarif } from '../report/render/sarif.js';
import { renderVitest } from '../report/render/vitest.js';

const RUN_FORMATS = { html: renderHtml, markdown: renderMarkdown, junit: renderJunit, sarif: renderSarif };

interface Flags {
  readonly format: keyof typeof RUN_FORMATS | 'c' | 'vitest';
  readonly out?: string;
  readonly port?: string;
}

/** `inputs` are the files that the text must not replace: those that were read, and the code that they name. */
async function render(
  source: string,
  { format, out, port }: Flags,
): Promise<{ text: string; inputs: (string | undefined)[] }> {
  const refusal = `${printable(source)}: --format ${format} takes`;
  if (format === 'c' || format === 'vitest') {
    if (isFolder(source)) throw new UsageError(`${refusal} one report, and not a folder.`);
    const report = readReport(source);
    // It loads every family's contracts, which the formats of a run need not wait for.
    const { renderCProgram } = await import('../report/render/c-program.js');
    return {
      text: format === 'c' ? renderCProgram(report) : renderVitest(report, port, out),
      inputs: [source, port, report.origin.port, report.origin.contracts, ...(report.c?.sources ?? [])],
    };
  }
  if (!isFolder(source)) throw new UsageError(`${refusal} a run's folder, and not a file.`);
  const run = readRun(source);
  const { reports, settings } = run.summary;
  const files = [SUMMARY_FILE, ...reports].map((file) => join(source, file));
  return {
    text: RUN_FORMATS[format](run),
    inputs: [...files, settings.port, settings.contracts, settings.baseline, settings.known],
  };
}

export async function runReport(source: string, flags: Flags): Promise<void> {
  const { text, inputs } = await render(source, flags);
  const { out } = flags;
  if (out === undefined) return void process.stdout.write(text);
  if (inputs.some((input) => input !== undefined && isSameFile(input, out)))
    throw new UsageError(
      `${printable(out)}: --out would overwrite a file that the run is made of. Name another.`,
    );
  prepareFolder(dirname(out));
  writeAtomically(out, text);
}

export const runSchema = (format: FormatName): void => void process.stdout.write(jsonSchemaText(format));
