import type { Revision } from '../load/revision.js';
import { type PortOptions, runnerOptions } from './options.js';
import { Runner } from './runner.js';

export interface Pool {
  readonly jobs: number;
  readonly loadingMs?: number;
  readonly brief?: boolean;
}

/**
 * Starts a worker at once, so that it loads while the caller does, and ends them all whatever happens. With `since`,
 * `use` also gets the revision that stands as the baseline.
 */
export async function withRunners<Result>(
  options: PortOptions,
  { jobs, loadingMs, brief }: Pool,
  use: (runners: readonly Runner[], revision?: Revision) => Promise<Result>,
): Promise<Result> {
  const { port, since } = options;
  const revision =
    port === undefined || since === undefined
      ? undefined
      : await (await import('../load/revision.js')).checkOut(port, since);
  const setup = {
    ...runnerOptions({ ...options, baseline: revision?.path ?? options.baseline }),
    checkout: revision?.checkout,
    loadingMs,
    brief,
  };
  const runners: Runner[] = [];
  try {
    while (runners.length < jobs) runners.push(new Runner(setup));
    // The others start after it. On few cores they would only hold up this one, and the first case.
    const [first, ...others] = runners;
    first
      .catalog()
      .then(() => others.forEach((runner) => void runner.catalog()))
      .catch(() => undefined);
    return await use(runners, revision);
  } finally {
    await Promise.all(runners.map((runner) => runner.close()));
    revision?.remove();
  }
}
