import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { count } from '../../base/text.js';
import type { Bench, BenchFlags } from '../bench.js';
import { firstFinding, type PlantedFault, plantedFaults } from '../first-finding.js';
import { printHeading, printParagraph, printTable, whole } from '../markdown.js';
import { median } from '../statistics.js';
import { familiesWithoutStock } from '../stock/cases.js';
import { stockTrials } from '../stock/trials.js';
import { type Effort, isFound, medianEffort, MISSED } from '../trials.js';
import { MAX_LEN } from '../workload.js';

const SECONDS = 5;

interface Result {
  readonly name: string;
  /** By seed, from 1. */
  readonly ours: readonly Effort[];
  readonly stock: readonly Effort[] | undefined;
}

export function chosenFaults({ filter = '' }: BenchFlags): PlantedFault[] {
  return plantedFaults().filter(({ name }) => name.includes(filter));
}

async function ourTrials({ scratch, seeds }: Bench, { port, stress }: PlantedFault): Promise<Effort[]> {
  const folder = join(scratch, 'fault');
  const trials: Effort[] = [];
  for (let seed = 1; seed <= seeds; seed++) {
    trials.push((await firstFinding({ port, stress, seed, timeMs: 1000 * SECONDS }, folder)) ?? MISSED);
    rmSync(folder, { recursive: true });
  }
  return trials;
}

function cells(trials: readonly Effort[] | undefined): string[] {
  if (!trials) return ['not run', '', ''];
  const found = `${trials.filter(isFound).length} of ${trials.length}`;
  const effort = medianEffort(trials);
  return isFound(effort)
    ? [found, whole(effort.cases), whole(Math.ceil(1000 * effort.seconds))]
    : [found, 'missed', 'missed'];
}

function printMethod({ seeds, stock, workspace }: Bench): void {
  printParagraph(
    `\`libcdiff fuzz --port FAULT --jobs 1 --time ${SECONDS}s\` with an empty corpus, on ${count(seeds, 'seed')} from 1.`,
    'Cases and times are medians. The time runs from the first case to the written report, so it includes minimization.',
    'The cases are those up to the reported one, which may not be the first that failed.',
  );
  if (!stock) return;
  printParagraph(
    `Stock fast-check has ${SECONDS} seconds too, with stock arbitraries of up to ${MAX_LEN} bytes and libcdiff's oracle and comparison.`,
    'Its time ends at the first failure, with no shrinking. Once half the seeds have missed, the rest are not run.',
    `There is no stock harness for these families: ${familiesWithoutStock(workspace.catalog().functions).join(', ')}.`,
  );
}

function printTotals(results: readonly Result[]): void {
  const always = results.filter(({ ours }) => ours.every(isFound));
  printParagraph(`libcdiff found ${always.length} of ${count(results.length, 'fault')} on every seed.`);
  const times = always.map(({ ours }) => medianEffort(ours).seconds);
  const worst = Math.max(...times);
  if (always.length > 0)
    printParagraph(
      `The median took ${median(times).toFixed(2)} s, and the slowest, ${always[times.indexOf(worst)].name}, ${worst.toFixed(2)} s.`,
    );
  const compared = results.flatMap(({ ours, stock }) => (stock ? [{ ours, stock }] : []));
  const mostly = (side: 'ours' | 'stock'): number =>
    compared.filter((result) => isFound(medianEffort(result[side]))).length;
  if (compared.length > 0) {
    printParagraph(
      `Of the ${compared.length} that both were given, libcdiff found ${mostly('ours')} on most seeds, and stock fast-check ${mostly('stock')}.`,
    );
  }
  for (const { name, ours } of results) {
    const seeds = ours.flatMap((effort, i) => (isFound(effort) ? [] : [i + 1]));
    if (seeds.length > 0) console.log(`- libcdiff missed ${name} with \`--seed\` ${seeds.join(', ')}.`);
  }
}

export async function faults(bench: Bench): Promise<void> {
  const results: Result[] = [];
  async function* rows(): AsyncGenerator<string[]> {
    for (const fault of chosenFaults(bench)) {
      const ours = await ourTrials(bench, fault);
      const stock = bench.stock ? await stockTrials(bench, fault, SECONDS) : undefined;
      results.push({ name: fault.name, ours, stock });
      yield [fault.name, ...cells(ours), ...(bench.stock ? cells(stock) : [])];
    }
  }
  printHeading('Planted faults');
  printMethod(bench);
  const stockColumns = bench.stock ? ['Stock: seeds', 'Cases', 'ms'] : [];
  await printTable(['Fault', 'libcdiff: seeds', 'Cases', 'ms', ...stockColumns], rows());
  printTotals(results);
  if (!results.every(({ ours }) => ours.every(isFound))) process.exitCode = 1;
}
