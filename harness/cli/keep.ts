// The commands that keep what runs have found: merge, promote, accept and prune.
import { count, listed, printable } from '../base/text.js';
import type { PortOptions } from '../campaign/options.js';
import { merge } from '../commands/merge.js';
import { prune } from '../commands/prune.js';
import { accept } from '../corpus/accept.js';
import { DEFAULT_KNOWN_FILE } from '../corpus/known.js';
import { readReports } from '../corpus/read.js';
import { promote } from '../corpus/write.js';
import { showRun } from './show-run.js';
import { print, warn } from './terminal.js';

export async function runMerge(folders: string[], flags: { out: string; json?: boolean }): Promise<void> {
  showRun(await merge(folders, flags.out), flags.json);
}

export function runPromote(paths: string[], { corpus, note }: { corpus: string; note?: string }): void {
  for (const { report, file } of readReports(paths))
    print(printable(`Promoted ${report.call} to ${promote(corpus, report, file, note)}`));
}

export function runAccept(paths: string[], flags: { reason: string; known?: string }): void {
  const file = flags.known ?? DEFAULT_KNOWN_FILE;
  const reports = readReports(paths);
  const { added, barelyTested } = accept(file, reports, flags.reason);
  for (const { report } of reports)
    print(printable(`${added.includes(report) ? 'Accepted in' : 'Already in'} ${file}: ${report.signature}`));
  if (barelyTested.length > 0)
    warn(
      `Warning: the run compared few cases of ${listed(barelyTested)}, so the next is likely to find more. Accept from a longer run.`,
    );
}

export async function runPrune({ corpus, ...options }: PortOptions & { corpus: string }): Promise<void> {
  const { before, after, untouched } = await prune(corpus, options);
  print(`Kept ${after} of ${count(before, 'saved case')}, and left ${count(untouched, 'other case')} alone.`);
}
