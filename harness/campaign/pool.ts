import { resolve } from 'node:path';
import type { Revision } from '../load/revision.js';
import { conditionsNamed, DEFAULT_MAX_MEGABYTES, DEFAULT_TIMEOUT_MS, type PortOptions } from './options.js';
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
  const absolute = (path: string | undefined): string | undefined => path && resolve(path);
  const {
    allow,
    feedback,
    showOutput,
    timeoutMs = DEFAULT_TIMEOUT_MS,
    maxMegabytes = DEFAULT_MAX_MEGABYTES,
  } = options;
  const setup = {
    allow,
    feedback,
    showOutput,
    timeoutMs,
    maxMegabytes,
    loadingMs,
    brief,
    port: absolute(port),
    contracts: absolute(options.contracts),
    baseline: absolute(revision?.path ?? options.baseline),
    libc: absolute(options.libc),
    stress: conditionsNamed(options.stress),
    checkout: revision?.checkout,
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
