import { randomBytes } from 'node:crypto';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import type { Campaign } from '../campaign/campaign.js';
import { DEFAULT_TIME_MS, type FuzzOptions, GRACE_MS } from '../campaign/options.js';
import { withRunners } from '../campaign/pool.js';
import { HARNESS_STALL_MS } from '../campaign/runner.js';
import { withFolder } from '../report/claim.js';
import type { RunResult } from '../report/read-run.js';

export interface FuzzHooks {
  /** Ends the run early, with what it has found. */
  readonly signal?: AbortSignal;
  /** Called once the input is accepted, before the first case. */
  readonly onStart?: (campaign: Campaign) => void;
}

const BRIEF_RUNS = 50_000;
const BRIEF_MS = 3000;

function newFolderName(): string {
  const stamp = new Date().toISOString().slice(0, 19).replace(/[-:]/g, '').replace('T', '-');
  return join('reports', `${stamp}-${randomBytes(2).toString('hex')}`);
}

export function fuzz(options: FuzzOptions, { signal, onStart }: FuzzHooks = {}): Promise<RunResult> {
  const { out = newFolderName(), jobs = availableParallelism(), runs, timeMs = DEFAULT_TIME_MS } = options;
  const loadingMs =
    runs === undefined ? Math.min(HARNESS_STALL_MS, Math.max(timeMs, DEFAULT_TIME_MS) + GRACE_MS) : undefined;
  const brief = runs === undefined ? timeMs <= BRIEF_MS : runs <= BRIEF_RUNS;
  return withFolder(out, (takeFolder) =>
    withRunners(options, { jobs, loadingMs, brief }, async (runners, revision) => {
      // The YAML and schema libraries take a tenth of a second to load, which the workers spend starting.
      const [{ Campaign }, { planRun }] = await Promise.all([
        import('../campaign/campaign.js'),
        import('../campaign/plan.js'),
      ]);
      const plan = await planRun(options, runners[0], revision);
      await takeFolder();
      const campaign = new Campaign(options, runners, plan, out);
      onStart?.(campaign);
      return campaign.run(signal);
    }),
  );
}
