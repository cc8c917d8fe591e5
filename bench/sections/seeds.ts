import { availableParallelism } from 'node:os';
import { withRunners } from '../../harness/campaign/pool.js';
import type { Runner } from '../../harness/campaign/runner.js';
import { Schedule } from '../../harness/campaign/schedule.js';
import { DEFAULT_MAX_LEN } from '../../harness/case/limits.js';
import { isHalted } from '../../harness/worker/protocol.js';
import type { Bench } from '../bench.js';
import type { PlantedFault } from '../first-finding.js';
import { printHeading, printParagraph, printTable, whole } from '../markdown.js';
import { median } from '../statistics.js';
import { chosenFaults } from './faults.js';

const SEEDS = 20;
const LIMIT_MS = 3000;

/** The time until a real run's first failing unit is triaged. Infinite if none has begun within the limit. */
async function timeToFailure(runner: Runner, name: string, scopeSize: number, seed: number): Promise<number> {
  const schedule = new Schedule({
    hasCorpus: false,
    scopeSize,
    runs: Infinity,
    feedback: true,
    isOurs: () => true,
  });
  const state = { name, maxLen: DEFAULT_MAX_LEN, extent: 0, hasBaseline: false, known: [], skipRules: [] };
  const started = performance.now();
  for (let unit; performance.now() - started < LIMIT_MS && (unit = schedule.take()) !== 'corpus';) {
    const result = await runner.run('unit', { name, seed, maxLen: DEFAULT_MAX_LEN, unit, state });
    if (isHalted(result) || result.counts.failingCases) return performance.now() - started;
  }
  return Infinity;
}

function timesOf(fault: PlantedFault): Promise<number[]> {
  return withRunners({ port: fault.port, stress: fault.stress }, { jobs: 1 }, async ([runner]) => {
    const [name] = fault.name.split('-');
    const [scope] = await runner.run('scope', { names: [name], maxLen: DEFAULT_MAX_LEN });
    const scopeSize = scope.reduce((sum, { size }) => sum + size, 0);
    const times = [];
    for (let seed = 1; seed <= SEEDS; seed++) times.push(await timeToFailure(runner, name, scopeSize, seed));
    return times;
  });
}

/** Whether every planted fault is found on every seed. One worker serves all the seeds of a fault. */
export async function seeds(bench: Bench): Promise<void> {
  const waiting = chosenFaults(bench);
  const results: { name: string; times: number[] }[] = [];
  const lane = async (): Promise<void> => {
    for (let fault; (fault = waiting.shift());)
      results.push({ name: fault.name, times: await timesOf(fault) });
  };
  await Promise.all(Array.from({ length: availableParallelism() }, lane));

  const always = results.filter(({ times }) => times.every(Number.isFinite)).length;
  printHeading(`Planted faults on ${SEEDS} seeds`);
  printParagraph(
    `${always} of ${results.length} fail on every seed in a unit that begins within ${LIMIT_MS / 1000} seconds, on one worker with no corpus. The slowest, with triage:`,
  );
  const shown = (ms: number): string => (Number.isFinite(ms) ? whole(ms) : 'missed');
  const slowest = results
    .sort((a, b) => Math.max(...b.times) - Math.max(...a.times) || median(b.times) - median(a.times))
    .slice(0, 10);
  await printTable(
    ['Fault', 'Seeds', 'Median ms', 'Slowest ms'],
    slowest.map(({ name, times }) => [
      name,
      `${times.filter(Number.isFinite).length} of ${SEEDS}`,
      shown(median(times)),
      shown(Math.max(...times)),
    ]),
  );
  if (always < results.length) process.exitCode = 1;
}
