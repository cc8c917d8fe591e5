import { type PortOptions, runnerOptions } from './options.js';
import { Runner } from './runner.js';

/** Starts a worker at once, so that it loads while the caller does, and ends them all whatever happens. */
export async function withRunners<Result>(
  options: PortOptions,
  jobs: number,
  use: (runners: readonly Runner[]) => Promise<Result>,
): Promise<Result> {
  const runners = Array.from({ length: jobs }, () => new Runner(runnerOptions(options)));
  try {
    // The others start with their first task. On few cores they would only hold up this one, and the first case.
    void runners[0].catalog();
    return await use(runners);
  } finally {
    await Promise.all(runners.map((runner) => runner.close()));
  }
}
