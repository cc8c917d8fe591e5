import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { count } from '../../harness/base/text.js';
import { loadModule } from '../../harness/load/program.js';
import { catalogOf } from '../../harness/worker/catalog.js';
import { type Bench, type BenchFlags, type Side, SIDES } from '../bench.js';
import { firstFinding, type PlantedFault, plantedFaults } from '../first-finding.js';
import { runJazzer, whyNoJazzer } from '../jazzer/run.js';
import { printHeading, printParagraph, printTable, whole } from '../markdown.js';
import { median } from '../statistics.js';
import { familiesWithoutStock, stockCases } from '../stock/cases.js';
import { stockTrial } from '../stock/trials.js';
import { type Effort, isFound, medianEffort, MISSED } from '../trials.js';
import { MAX_LEN } from '../workload.js';

const SECONDS = 5;

export function chosenFaults({ filter = '' }: BenchFlags): PlantedFault[] {
  return plantedFaults().filter(({ name }) => name.includes(filter));
}

/** Undefined when the side has no harness for the fault. */
async function trial(
  side: Side,
  bench: Bench,
  fault: PlantedFault,
  seed: number,
): Promise<Effort | undefined> {
  const { workspace, scratch } = bench;
  const { port, stress } = fault;
  if (side === 'libcdiff') {
    const folder = join(scratch, 'fault');
    const first = await firstFinding({ port, stress, seed, timeMs: 1000 * SECONDS }, folder);
    rmSync(folder, { recursive: true });
    return first ?? MISSED;
  }
  const [name] = fault.name.split('-');
  const arbitrary = stockCases(workspace.judge(name).target.contract);
  if (!arbitrary || stress.length > 0) return undefined;
  // It runs in this process, which is safe because no planted fault hangs or crashes.
  if (side === 'stock')
    return stockTrial(workspace.judgeOf(name, await loadModule(port, 'port')), arbitrary, seed, SECONDS);
  const tally = await runJazzer(bench, { name, port, seconds: SECONDS }, seed);
  return tally.found ? tally : MISSED;
}

/** By seed, from 1. A peer's end once its median is sure to be a miss. */
async function trials(side: Side, bench: Bench, fault: PlantedFault): Promise<Effort[]> {
  const efforts: Effort[] = [];
  for (let seed = 1, misses = 0; seed <= bench.seeds && misses < bench.seeds / 2; seed++) {
    const effort = await trial(side, bench, fault, seed);
    if (!effort) break;
    efforts.push(effort);
    if (side !== 'libcdiff' && !isFound(effort)) misses++;
  }
  return efforts;
}

function cells(efforts: readonly Effort[]): string[] {
  if (efforts.length === 0) return ['not run', '', ''];
  const found = `${efforts.filter(isFound).length} of ${efforts.length}`;
  const effort = medianEffort(efforts);
  return isFound(effort)
    ? [found, whole(effort.cases), whole(Math.ceil(1000 * effort.seconds))]
    : [found, 'missed', 'missed'];
}

function printMethod({ seeds, workspace }: Bench): void {
  printParagraph(
    `\`libcdiff fuzz --port FAULT --jobs 1 --time ${SECONDS}s\` with an empty corpus, on ${count(seeds, 'seed')} from 1.`,
    'Cases and times are medians. The time runs from the first case to the written report, so it includes minimization.',
    'The cases are those up to the reported one, which may not be the first that failed.',
  );
  printParagraph(
    `The peers have ${SECONDS} seconds too, and libcdiff's oracle and comparison. Their time ends at the first failure, with no shrinking.`,
    `Stock fast-check has stock arbitraries of up to ${MAX_LEN} bytes. Jazzer.js makes the same choices from its input, and can stretch them to 2^20 bytes.`,
    `They get no fault that needs \`--stress\`, and none of these families: ${familiesWithoutStock(catalogOf(workspace).functions).join(', ')}.`,
  );
}

function totals(side: Side, results: ReadonlyMap<string, readonly Effort[]>): string[] {
  const given = [...results].filter(([, efforts]) => efforts.length > 0);
  const found = given
    .map(([name, efforts]) => ({ name, ...medianEffort(efforts) }))
    .filter(isFound)
    .sort((a, b) => b.seconds - a.seconds);
  const times =
    found.length === 0
      ? ['', '']
      : [
          median(found.map(({ seconds }) => seconds)).toFixed(3),
          `${found[0].seconds.toFixed(3)}, ${found[0].name}`,
        ];
  return [SIDES[side], `${found.length} of ${given.length}`, ...times];
}

export async function faults(bench: Bench): Promise<void> {
  const obstacle = bench.sides.includes('jazzer') ? await whyNoJazzer(bench) : undefined;
  const sides = bench.sides.filter((side) => side !== 'jazzer' || !obstacle);
  const results = new Map(sides.map((side) => [side, new Map<string, Effort[]>()]));
  async function* rows(): AsyncGenerator<string[]> {
    for (const fault of chosenFaults(bench)) {
      for (const [side, own] of results) own.set(fault.name, await trials(side, bench, fault));
      yield [fault.name, ...[...results.values()].flatMap((own) => cells(own.get(fault.name) ?? []))];
    }
  }
  printHeading('Planted faults');
  printMethod(bench);
  if (obstacle) printParagraph(`${obstacle}.`);
  await printTable(['Fault', ...sides.flatMap((side) => [`${SIDES[side]}: seeds`, 'Cases', 'ms'])], rows());
  await printTable(
    ['Fuzzer', 'Found on most seeds', 'Median seconds', 'Most seconds'],
    [...results].map((own) => totals(...own)),
  );
  for (const [name, efforts] of results.get('libcdiff') ?? []) {
    const seeds = efforts.flatMap((effort, i) => (isFound(effort) ? [] : [i + 1]));
    if (seeds.length === 0) continue;
    console.log(`- libcdiff missed ${name} with \`--seed\` ${seeds.join(', ')}.`);
    process.exitCode = 1;
  }
}
