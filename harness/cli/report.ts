import { dirname, join } from 'node:path';
import { type Command, Option } from 'commander';
import { UsageError } from '../base/errors.js';
import { isSameFile, prepareFolder, writeAtomically } from '../base/files.js';
import { printable } from '../base/text.js';
import { examples } from './flags.js';
import { path } from './values.js';

interface Flags {
  readonly format: (typeof RUN_FORMATS)[number] | (typeof REPORT_FORMATS)[number];
  readonly out?: string;
  readonly port?: string;
}

const RUN_FORMATS = ['html', 'markdown', 'junit', 'sarif'] as const;
const REPORT_FORMATS = ['c', 'vitest'] as const;

async function render(source: string, { format, out, port }: Flags): Promise<string> {
  const { isFolder } = await import('../corpus/read.js');
  const { readReport, readRun } = await import('../report/read-run.js');
  const ofOneReport = format === 'c' || format === 'vitest';
  if (isFolder(source) === ofOneReport) {
    throw new UsageError(
      `${printable(source)}: --format ${format} takes ${ofOneReport ? 'one report, and not a folder' : "a run's folder, and not a file"}.`,
    );
  }
  switch (format) {
    case 'html':
      return (await import('../report/render/html.js')).renderHtml(readRun(source));
    case 'markdown':
      return (await import('../report/render/markdown.js')).renderMarkdown(readRun(source));
    case 'junit':
      return (await import('../report/render/junit.js')).renderJunit(readRun(source));
    case 'sarif':
      return (await import('../report/render/sarif.js')).renderSarif(readRun(source));
    case 'c':
      return (await import('../report/render/c-program.js')).renderCProgram(readReport(source));
    case 'vitest':
      return (await import('../report/render/vitest.js')).renderVitest(readReport(source), port, out);
  }
}

/** The files that the output must not replace: a run's summary and reports, or one report and the code that it names. */
async function inputsOf(source: string, { format, port }: Flags): Promise<(string | undefined)[]> {
  const { readReport, readSummary } = await import('../report/read-run.js');
  const { SUMMARY_FILE } = await import('../report/claim.js');
  if (format === 'c' || format === 'vitest') {
    const { origin, c } = readReport(source);
    return [source, port, origin.port, origin.contracts, ...(c?.sources ?? [])];
  }
  const { reports, settings } = readSummary(source);
  const files = [SUMMARY_FILE, ...reports].map((file) => join(source, file));
  return [...files, settings.port, settings.contracts, settings.baseline, settings.known];
}

async function run(source: string, flags: Flags): Promise<void> {
  const text = await render(source, flags);
  const { out } = flags;
  if (out === undefined) return void process.stdout.write(text);
  if ((await inputsOf(source, flags)).some((input) => input !== undefined && isSameFile(input, out)))
    throw new UsageError(
      `${printable(out)}: --out would overwrite a file that the run is made of. Name another.`,
    );
  prepareFolder(dirname(out));
  writeAtomically(out, text);
}

export function addReport(program: Command): void {
  program
    .command('report')
    .description('turn a run into a page or a CI format, or one report into a program or a test')
    .argument(
      '<source>',
      `a run's folder for ${RUN_FORMATS.join(', ')}; a report for ${REPORT_FORMATS.join(', ')}`,
    )
    .addOption(
      new Option('--format <format>', 'what to write')
        .choices([...RUN_FORMATS, ...REPORT_FORMATS])
        .makeOptionMandatory(),
    )
    .option('--out <file>', 'where to write (default: standard output)', path)
    .option('--port <file>', 'for vitest: the port to test (default: the one that the report names)', path)
    .addHelpText(
      'after',
      examples(
        'libcdiff report results --format html --out results.html',
        'libcdiff report results --format markdown',
        'libcdiff report results/strncpy-3fa91c.yaml --format c --out strncpy.c',
      ),
    )
    .action(run);
}
