// The commands that keep what runs have found: promote, accept and prune.
import { type Command, InvalidArgumentError } from 'commander';
import { count, printable } from '../base/text.js';
import type { PortOptions } from '../campaign/options.js';
import { contractsOption, examples, portOption } from './flags.js';
import { print } from './terminal.js';
import { path } from './values.js';

function words(text: string): string {
  if (text.trim() === '') throw new InvalidArgumentError('It must not be empty.');
  return text.trim();
}

async function runPromote(
  paths: string[],
  { corpus, note }: { corpus: string; note?: string },
): Promise<void> {
  const { readReports } = await import('../corpus/read.js');
  const { promote } = await import('../corpus/write.js');
  for (const { report, file } of readReports(paths))
    print(printable(`Promoted ${report.call} to ${promote(corpus, report, file, note)}`));
}

async function runAccept(
  paths: string[],
  { reason, known }: { reason: string; known?: string },
): Promise<void> {
  const { readReports } = await import('../corpus/read.js');
  const { accept } = await import('../corpus/accept.js');
  const { DEFAULT_KNOWN_FILE } = await import('../corpus/known.js');
  const file = known ?? DEFAULT_KNOWN_FILE;
  const reports = readReports(paths);
  const added = new Set(accept(file, reports, reason));
  for (const { report } of reports)
    print(printable(`${added.has(report) ? 'Accepted in' : 'Already in'} ${file}: ${report.signature}`));
}

async function runPrune({ corpus, ...options }: PortOptions & { corpus: string }): Promise<void> {
  const { prune } = await import('../commands/prune.js');
  const { before, after, untouched } = await prune(corpus, options);
  print(`Kept ${after} of ${count(before, 'saved case')}, and left ${count(untouched, 'other case')} alone.`);
}

export function addKeeping(program: Command): void {
  const reports = "reports, or a run's folder for all that its summary lists";
  program
    .command('promote')
    .description('add a report to a corpus, with the right answer, as a regression test')
    .argument('<reports...>', reports)
    .requiredOption('--corpus <dir>', 'the corpus to add to', path)
    .option('--note <text>', "a note for the case (default: the report's summary)", words)
    .addHelpText('after', examples('libcdiff promote results/strncpy-3fa91c.yaml --corpus corpus'))
    .action(runPromote);
  program
    .command('accept')
    .description('accept a report as known, so that it no longer fails a run')
    .argument('<reports...>', reports)
    .requiredOption('--reason <text>', 'why it is accepted', words)
    .option('--known <file>', 'the known list (default: libcdiff-known.yaml)', path)
    .addHelpText(
      'after',
      examples('libcdiff accept results/strncpy-3fa91c.yaml --reason "no caller needs the padding"'),
    )
    .action(runAccept);
  program
    .command('prune')
    .description('cut the cases that --save-corpus saved down to few that reach the same code')
    .requiredOption('--corpus <dir>', 'the corpus to prune', path)
    .addOption(portOption())
    .addOption(contractsOption())
    .addHelpText('after', examples('libcdiff prune --corpus corpus --port ./my-libc.ts'))
    .action(runPrune);
}
