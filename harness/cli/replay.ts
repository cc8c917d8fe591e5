// The commands that run a case again: replay and minimize.
import { EXIT, HarnessError, UsageError } from '../base/errors.js';
import { groupBy } from '../base/groups.js';
import { count, printable } from '../base/text.js';
import { minimizeReports } from '../commands/minimize.js';
import { replaySeed, replayStored } from '../commands/replay.js';
import { readCases } from '../corpus/read.js';
import { replayLines } from '../report/replay-text.js';
import { findingLines } from '../report/text.js';
import { type Flags, optionsOf } from './flags.js';
import { colours, print, printFinding, warn } from './terminal.js';

/** Prints the last line, and sets the exit code. `failure` is that line if a case diverged. */
function conclude(cases: number, failure: string | false | undefined): void {
  print(failure ? colours.red(failure) : colours.green(`No divergence in ${count(cases, 'case')}.`));
  process.exitCode = failure ? EXIT.divergence : EXIT.agree;
}

async function fromFiles(paths: readonly string[], flags: Flags): Promise<void> {
  if (flags.baseline !== undefined || flags.since !== undefined)
    throw new UsageError(
      'A replay of files takes no baseline: it shows how the port does on them. Use libcdiff fuzz to compare two versions.',
    );
  const { results, warnings } = await replayStored(() => paths.flatMap(readCases), optionsOf(flags));
  for (const warning of warnings) warn(`warning: ${warning}`);
  for (const { finding, stored } of results)
    if (finding) printFinding([...replayLines(finding), `  ${stored.place}`]);

  const skipped = results.filter((result) => result.skipped !== undefined);
  for (const [reason, these] of groupBy(skipped, (result) => result.skipped)) {
    const names = [...new Set(these.map(({ stored }) => stored.subject.function))];
    const whose = names.length > 3 ? count(names.length, 'function') : names.join(', ');
    print(colours.yellow(`Skipped ${count(these.length, 'case')} of ${whose}: ${reason}.`));
  }
  const ran = results.length - skipped.length;
  if (ran === 0) throw new HarnessError('No case was compared, so this replay proves nothing.');
  const failing = results.filter(({ finding }) => finding).length;
  conclude(ran, failing > 0 && `${failing} of ${count(ran, 'case')} diverged.`);
}

export async function runReplay(words: readonly string[], flags: Flags & { index?: number }): Promise<void> {
  const { seed, index } = flags;
  if (seed === undefined && index === undefined) return fromFiles(words, flags);
  if (seed === undefined || index === undefined || words.length !== 1)
    throw new UsageError(
      'A replay from a seed takes one function, --seed and --index, as in: libcdiff replay strncpy --seed 7 --index 120',
    );
  const { call, finding } = await replaySeed(words[0], seed, index, optionsOf(flags));
  print(`Case ${index} of seed ${seed} is ${printable(call)}`, '');
  if (finding) printFinding(replayLines(finding));
  conclude(1, finding && 'The case diverged. It is shown minimized.');
}

export async function runMinimize(paths: string[], flags: Flags): Promise<void> {
  const results = await minimizeReports(paths, optionsOf(flags));
  for (const { file, report } of results) {
    if (report) {
      printFinding(findingLines(report));
      print(`Rewrote ${printable(file)}.`);
    } else print(colours.green(`${printable(file)} no longer diverges, and is left as it is.`));
  }
  process.exitCode = results.some(({ report }) => report) ? EXIT.divergence : EXIT.agree;
}
