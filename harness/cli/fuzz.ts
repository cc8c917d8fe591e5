import { EXIT, UsageError } from '../base/errors.js';
import { count, printable } from '../base/text.js';
import type { Campaign } from '../campaign/campaign.js';
import { fuzz } from '../commands/fuzz.js';
import { type Flags, optionsOf } from './flags.js';
import { INTERRUPTIONS, StatusLine, warn } from './terminal.js';

function progressText({ progress, timeMs, runs }: Campaign, flags: Flags): string {
  const { cases, compared, failing, divergences, minimizing, seconds } = progress;
  const share =
    timeMs === undefined
      ? (cases * (flags.shard?.of ?? 1)) / ((flags.runs ?? 1) * runs.length)
      : (1000 * seconds) / timeMs;
  const parts = [
    count(compared, 'case'),
    `${count(Math.round(compared / seconds), 'case')} a second`,
    failing > 0 && count(failing, 'failing case'),
    divergences > 0 || failing === 0 ? count(divergences, 'divergence') : 'no report yet',
    minimizing && 'minimizing',
  ];
  return `${Math.min(100, Math.floor(100 * share))}%  ${parts.filter(Boolean).join(', ')}`;
}

function announce(campaign: Campaign, flags: Flags): StatusLine {
  const { seed, environment } = campaign.context;
  const infos = campaign.runs.map(({ plan }) => plan.info);
  const functions = infos.length === 1 ? infos[0].name : count(infos.length, 'function');
  const libraries = [...new Set(infos.map(({ library }) => library))].join(' and ');
  const oracle = flags.contracts === undefined ? `glibc ${environment.glibc}` : libraries || flags.contracts;
  warn(
    printable(
      `Fuzzing ${functions} of ${flags.port ?? 'the bundled ports'} against ${oracle}, with seed ${seed}`,
    ),
  );
  const status = new StatusLine(() => progressText(campaign, flags));
  campaign.onReport = ({ report }) =>
    status.note(
      `Found ${report.status === 'new' ? '' : `(${report.status}) `}${printable(report.signature)}`,
    );
  return status;
}

export async function runFuzz(functions: string[], flags: Flags): Promise<void> {
  if (flags.shard && flags.seed === undefined)
    throw new UsageError('--shard needs --seed, the same for every shard.');
  if (flags.saveCorpus !== undefined && !flags.feedback)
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

  const options = { ...optionsOf(flags), functions };
  const onStart = (campaign: Campaign): void => void (status = announce(campaign, flags));
  const result = await fuzz(options, { signal: interruption.signal, onStart }).finally(() => status?.close());
  // It is imported only now because it loads the schema library, which would hold up the first worker.
  (await import('./show-run.js')).showRun(result, flags.json);
}
