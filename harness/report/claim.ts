// An output folder shows one run, and only the latest. Two runs at once would overwrite each other's summaries, and
// one that ends before its first case would leave the verdict of the run before it.
import { copyFileSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { messageOf, UsageError } from '../base/errors.js';
import { onFile, prepareFolder, writeAtomically } from '../base/files.js';
import { lockFolder } from '../base/lock.js';
import { printable } from '../base/text.js';
import type { Summary } from '../formats/summary-schema.js';
import { currentEnvironment } from './environment.js';

export const SUMMARY_FILE = 'summary.yaml';
/** The last run's summary is kept under this name until the next run has begun, so a mistyped command loses nothing. */
export const PREVIOUS_FILE = 'summary.previous';

/** It is written as JSON, since the YAML library would hold up the first worker while it loads. */
function writeEmptySummary(folder: string, error?: unknown): void {
  const why = error === undefined ? 'It was ended before its first case.' : messageOf(error);
  const summary: Summary = {
    version: 1,
    verdict: 'unfinished',
    seed: 0,
    cases: 0,
    seconds: 0,
    complete: false,
    stopped: error === undefined ? 'running' : 'failed',
    settings: { maxLen: 0, timeout: 0 },
    environment: currentEnvironment({ glibc: 'unknown' }),
    notes: [printable(why), `The summary of the run before it is in ${PREVIOUS_FILE}.`],
    functions: {},
    reports: [],
  };
  writeAtomically(join(folder, SUMMARY_FILE), `${JSON.stringify(summary, undefined, 2)}\n`);
}

function setSummaryAside(folder: string): void {
  const [summary, previous] = [SUMMARY_FILE, PREVIOUS_FILE].map((file) => join(folder, file));
  if (!existsSync(summary)) return;
  if (!existsSync(previous)) onFile('write', previous, () => copyFileSync(summary, previous));
  writeEmptySummary(folder);
}

/**
 * Locks the folder for one run. A folder that exists is taken at once. Any other is made only when the run
 * calls `take`, which it does once it has accepted its input.
 */
export async function withFolder<Result>(
  folder: string,
  run: (take: () => Promise<void>) => Promise<Result>,
): Promise<Result> {
  let release: (() => void) | undefined;
  const take = async (): Promise<void> => {
    if (release) return;
    prepareFolder(folder);
    release = await lockFolder(folder);
    if (!release)
      throw new UsageError(
        `${printable(folder)}: another run is writing to this folder. Wait for it, or name another with --out.`,
      );
    setSummaryAside(folder);
  };
  try {
    if (existsSync(folder)) await take();
    return await run(take);
  } catch (error) {
    if (release && existsSync(join(folder, PREVIOUS_FILE))) writeEmptySummary(folder, error);
    throw error;
  } finally {
    release?.();
  }
}
