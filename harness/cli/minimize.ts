import type { Command } from 'commander';
import { EXIT } from '../base/errors.js';
import { printable } from '../base/text.js';
import { addPortFlags, examples, type SharedFlags, sharedOptions } from './flags.js';
import { colours, print, printFinding } from './terminal.js';

async function run(paths: string[], flags: SharedFlags): Promise<void> {
  const { minimizeReports } = await import('../commands/minimize.js');
  const { findingLines } = await import('../report/text.js');
  const results = await minimizeReports(paths, sharedOptions(flags));
  for (const { file, report } of results) {
    if (report) printFinding(findingLines(report));
    print(
      report
        ? `Rewrote ${printable(file)}.`
        : colours.green(`${printable(file)} no longer diverges, and is left as it is.`),
    );
  }
  process.exitCode = results.some(({ report }) => report) ? EXIT.divergence : EXIT.agree;
}

export function addMinimize(program: Command): void {
  const command = program
    .command('minimize')
    .description('finish minimizing a report that a run had no time for, and rewrite it')
    .argument('<reports...>', "reports, or a run's folder for all that its summary lists");
  addPortFlags(command)
    .addHelpText('after', examples('libcdiff minimize results/qsort-3fa91c.yaml --port ./my-libc.ts'))
    .action(run);
}
