import { type Command, Option } from 'commander';
import { EXIT, UsageError } from '../base/errors.js';
import { count, printable } from '../base/text.js';
import type { Campaign } from '../campaign/campaign.js';
import { type FuzzOptions, GRACE_MS } from '../campaign/options.js';
import { addSharedFlags, examples, type SharedFlags, sharedOptions } from './flags.js';
import { showRun } from './show-run.js';
import { INTERRUPTIONS, StatusLine, warn } from './terminal.js';
import { duration, path, shard, wholeNumber } from './values.js';

interface Flags extends SharedFlags {
  readonly runs?: number;
  readonly time?: number;
  readonly jobs?: number;
  readonly out?: string;
  readonly json?: boolean;
  readonly shard?: FuzzOptions['shard'];
  readonly known?: string;
  readonly saveCorpus?: string;
}

function progressText({ progress, timeMs, runs }: Campaign, flags: Flags): string {
  const { cases, compared, failing, divergences, minimizing, seconds } = progress;
  const share =
    timeMs === undefined
      ? (cases * (flags.shard?.of ?? 1)) / ((flags.runs ?? 1) * runs.length)
      : (1000 * seconds) / timeMs;
  const rate = count(Math.round(compared / seconds), 'case');
  return `${Math.min(100, Math.floor(100 * share))}%  ${count(compared, 'case')}, ${rate} a second, ${failing > 0 ? `${count(failing, 'failing case')}, ` : ''}${divergences > 0 || failing === 0 ? count(divergences, 'divergence') : 'no report yet'}${minimizing ? ', minimizing' : ''}`;
}

function announce(campaign: Campaign, flags: Flags): StatusLine {
  const { seed, environment } = campaign.context;
  const functions =
    campaign.runs.length === 1 ? campaign.runs[0].plan.info.name : count(campaign.runs.length, 'function');
  warn(
    `Fuzzing ${functions} of ${printable(flags.port ?? 'the bundled ports')} against ${flags.contracts === undefined ? `glibc ${environment.glibc}` : printable([...new Set(campaign.runs.map(({ plan }) => plan.info.library))].join(' and ') || flags.contracts)}, with seed ${seed}`,
  );
  const status = new StatusLine(() => progressText(campaign, flags));
  campaign.onReport = ({ report }) =>
    status.note(
      `Found ${report.status === 'new' ? '' : `(${report.status}) `}${printable(report.signature)}`,
    );
  return status;
}

async function run(functions: string[], flags: Flags): Promise<void> {
  const { seed, runs, time, jobs, out, known, saveCorpus, json = false } = flags;
  if (flags.shard && seed === undefined)
    throw new UsageError('--shard needs --seed, the same for every shard.');
  if (saveCorpus !== undefined && !flags.feedback)
    throw new UsageError('--save-corpus needs feedback, to tell what a case reaches.');
  const interruption = new AbortController();
  let status: StatusLine | undefined;
  let firstSignalAt = Infinity;
  // Before the run starts there is nothing to save. A signal sent to a group can arrive twice at once, through npm.
  const interrupt = (): void => {
    if (!status || performance.now() - firstSignalAt > 1000) process.exit(EXIT.interrupted);
    firstSignalAt = Math.min(firstSignalAt, performance.now());
    interruption.abort();
  };
  for (const signal of INTERRUPTIONS) process.removeAllListeners(signal).on(signal, interrupt);

  const { fuzz } = await import('../commands/fuzz.js');
  const options = {
    ...sharedOptions(flags),
    functions,
    seed,
    runs,
    timeMs: time,
    jobs,
    out,
    shard: flags.shard,
    known,
    saveCorpus,
  };
  const onStart = (campaign: Campaign): void => void (status = announce(campaign, flags));
  const result = await fuzz(options, { signal: interruption.signal, onStart }).finally(() => status?.close());
  process.exitCode = showRun(result, json);
}

export function addFuzz(program: Command): void {
  const command = program
    .command('fuzz')
    .description('compare ports with glibc on generated cases')
    .argument('[functions...]', 'functions and families (default: all that the port exports)');
  addSharedFlags(command)
    .addOption(
      new Option('--runs <n>', 'cases for each function').argParser(wholeNumber(1)).conflicts('time'),
    )
    .option(
      '--time <duration>',
      `for the whole run, which then has ${GRACE_MS / 1000}s to finish (default: 10s)`,
      duration,
    )
    .option('--jobs <n>', 'worker processes (default: one for each core)', wholeNumber(1, 256))
    .option('--shard <i/n>', 'do one of n parts of the run, counted from 1', shard)
    .option('--known <file>', 'accepted divergences (default: libcdiff-known.yaml, if it exists)', path)
    .option('--save-corpus <dir>', 'save the cases that reach new code there', path)
    .option('--out <dir>', 'where to write (default: a new folder under reports/)', path)
    .option('--json', 'print the summary as JSON, and nothing else on standard output')
    .addHelpText(
      'after',
      examples(
        'libcdiff fuzz --port ./my-libc.ts',
        'libcdiff fuzz --port ./my-libc.ts --since origin/main',
        'libcdiff fuzz strncpy memory --time 30s',
        'libcdiff fuzz string --seed 7 --runs 1000000 --out results',
      ),
    )
    .action(run);
}
