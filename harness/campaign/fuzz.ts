import { availableParallelism } from 'node:os';
import type { RunResult } from '../report/read-run.js';
import type { Campaign } from './campaign.js';
import type { FuzzOptions } from './options.js';
import { withRunners } from './pool.js';

export interface FuzzHooks {
  /** Ends the run early, with what it has found. */
  readonly signal?: AbortSignal;
  /** Called once the input is accepted, before the first case. */
  readonly onStart?: (campaign: Campaign) => void;
}

export function fuzz(options: FuzzOptions, { signal, onStart }: FuzzHooks = {}): Promise<RunResult> {
  return withRunners(options, options.jobs ?? availableParallelism(), async (runners) => {
    // The YAML and schema libraries take a tenth of a second to load, which the workers spend starting.
    const [{ Campaign }, { planRun }] = await Promise.all([import('./campaign.js'), import('./plan.js')]);
    const campaign = new Campaign(options, runners, await planRun(options, runners[0]));
    onStart?.(campaign);
    return campaign.run(signal);
  });
}
