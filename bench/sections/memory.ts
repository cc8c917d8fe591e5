import { type Bench, cleanRun } from '../bench.js';
import { printHeading, printParagraph, printTable, whole } from '../markdown.js';

/** The shorter run has to be long enough to meet each function's largest cases. */
const RUNS = [
  { functions: ['strncpy'], seconds: 1 },
  { functions: [], seconds: 3 },
];

async function* rows(bench: Bench): AsyncGenerator<string[]> {
  for (const { functions, seconds } of RUNS) {
    for (const time of [seconds, 10 * seconds]) {
      const { cases, workerMegabytes = NaN } = await cleanRun(bench, { functions, timeMs: 1000 * time });
      yield [functions.join(' ') || 'all', `${time}s`, whole(cases), whole(workerMegabytes)];
    }
  }
}

export async function memory(bench: Bench): Promise<void> {
  printHeading("A worker's memory");
  printParagraph('`libcdiff fuzz FUNCTIONS --jobs 1 --seed 1 --time TIME`, and the same ten times longer.');
  await printTable(['Functions', 'Time', 'Cases', 'Peak resident MB'], rows(bench));
}
