import { type PortOptions, runnerOptions } from './options.js';
import { Runner } from './runner.js';

/** Starts workers at once, so that they load while the caller does, and ends them whatever happens. */
export async function withRunners<Result>(
  options: PortOptions,
  jobs: number,
  use: (runners: readonly Runner[]) => Promise<Result>,
): Promise<Result> {
  const runners = Array.from({ length: jobs }, () => new Runner(runnerOptions(options)));
  try {
    for (const runner of runners) void runner.catalog();
    return await use(runners);
  } finally {
    await Promise.all(runners.map((runner) => runner.close()));
  }
}
