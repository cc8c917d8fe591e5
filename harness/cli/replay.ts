import type { Command } from 'commander';
import { EXIT, HarnessError, UsageError } from '../base/errors.js';
import { count, printable } from '../base/text.js';
import { addSharedFlags, examples, type SharedFlags, sharedOptions } from './flags.js';
import { colours, print, printFinding, warn } from './terminal.js';
import { wholeNumber } from './values.js';

interface Flags extends SharedFlags {
  readonly index?: number;
}

async function fromFiles(paths: readonly string[], flags: Flags): Promise<number> {
  if (flags.baseline !== undefined || flags.since !== undefined)
    throw new UsageError(
      'A replay of files takes no baseline: it shows how the port does on them. Use libcdiff fuzz to compare two versions.',
    );
  const { replayFiles } = await import('../commands/replay.js');
  const { replayLines } = await import('../report/replay-text.js');
  const { results, warnings } = await replayFiles(paths, sharedOptions(flags));
  for (const warning of warnings) warn(`warning: ${warning}`);
  for (const { finding, stored } of results)
    if (finding) printFinding([...replayLines(finding), `  ${stored.place}`]);

  const skipped = results.filter((result) => result.skipped !== undefined);
  for (const reason of new Set(skipped.map((result) => result.skipped))) {
    const these = skipped.filter((result) => result.skipped === reason);
    const names = [...new Set(these.map(({ stored }) => stored.subject.function))];
    print(
      colours.yellow(
        `Skipped ${count(these.length, 'case')} of ${names.length > 3 ? count(names.length, 'function') : names.join(', ')}: ${reason}.`,
      ),
    );
  }
  const ran = results.length - skipped.length;
  if (ran === 0) throw new HarnessError('No case was compared, so this replay proves nothing.');
  const failing = results.filter(({ finding }) => finding).length;
  print(
    failing > 0
      ? colours.red(`${failing} of ${count(ran, 'case')} diverged.`)
      : colours.green(`No divergence in ${count(ran, 'case')}.`),
  );
  return failing > 0 ? EXIT.divergence : EXIT.agree;
}

async function fromSeed(words: readonly string[], flags: Flags): Promise<number> {
  const { seed, index } = flags;
  if (seed === undefined || index === undefined || words.length !== 1) {
    throw new UsageError(
      'A replay from a seed takes one function, --seed and --index, as in: libcdiff replay strncpy --seed 7 --index 120',
    );
  }
  const { replaySeed } = await import('../commands/replay.js');
  const { replayLines } = await import('../report/replay-text.js');
  const { call, finding } = await replaySeed(words[0], seed, index, sharedOptions(flags));
  print(`Case ${index} of seed ${seed} is ${printable(call)}`, '');
  if (finding) printFinding(replayLines(finding));
  print(
    finding
      ? colours.red('The case diverged. It is shown minimized.')
      : colours.green('No divergence in 1 case.'),
  );
  return finding ? EXIT.divergence : EXIT.agree;
}

export function addReplay(program: Command): void {
  const command = program
    .command('replay')
    .description('run reports and case files again, or one case of a seed')
    .argument(
      '<files...>',
      'reports, case files and folders of them; or, with --seed and --index, one function',
    );
  addSharedFlags(command)
    .option('--index <k>', "the case's number, from a report's origin", wholeNumber(0, 2 ** 42))
    .addHelpText(
      'after',
      examples(
        'libcdiff replay results/strncpy-3fa91c.yaml --port ./my-libc.ts',
        'libcdiff replay corpora',
        'libcdiff replay strncpy --seed 7 --index 120 --port ./my-libc.ts',
      ),
    )
    .action(async (words: string[], flags: Flags) => {
      process.exitCode = await (flags.seed === undefined && flags.index === undefined ? fromFiles : fromSeed)(
        words,
        flags,
      );
    });
}
