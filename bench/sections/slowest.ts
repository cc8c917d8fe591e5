import { Rng } from '../../harness/base/rng.js';
import { DEFAULT_MAX_LEN } from '../../harness/case/limits.js';
import type { Judge } from '../../harness/compare/judge.js';
import { Draw } from '../../harness/contract/ingredients/draw.js';
import { RandomCases } from '../../harness/generate/random-cases.js';
import { type Bench, cleanRun, rateOf } from '../bench.js';
import { printHeading, printParagraph, printTable, whole } from '../markdown.js';
import { mean, median, medianAndRange } from '../statistics.js';
import { stockStrncpy } from '../stock/strncpy.js';

/** The functions that are slowest to fuzz, at the default `--max-len`. */
const SLOWEST = ['snprintf', 'sscanf', 'strtod', 'getline', 'qsort'];
const SECONDS = 10;
const ROUNDS = 3;
/** So far into a run, its cases are as they stay. */
const LATE = 2 ** 20;

/** Random cases a second, and the same if they cost nothing to make and to check. The first seconds are V8's, to warm up. */
function warmRates(judge: Judge): [number, number] {
  const { contract, offers } = judge.target;
  const source = new RandomCases(
    contract,
    new Draw(judge.executor.frame, new Rng(1), DEFAULT_MAX_LEN, offers),
    [],
    LATE,
  );
  const from = performance.now() + 2000;
  let [cases, spent] = [0, 0];
  for (let started = 0; started < from + 2000;) {
    source.next();
    started = performance.now();
    judge.runFrame(false);
    if (started < from) continue;
    spent += performance.now() - started;
    cases++;
  }
  return [cases / 2, (1000 * cases) / spent];
}

async function* rows(bench: Bench): AsyncGenerator<string[]> {
  const stock = (): number => stockStrncpy(bench.workspace.judge('strncpy'), 1).rate;
  for (const name of SLOWEST) {
    const [rates, ratios, warm, ceilings]: number[][] = [[], [], [], []];
    for (let before = stock(); rates.length < ROUNDS;) {
      const rate = rateOf(await cleanRun(bench, { functions: [name], timeMs: 1000 * SECONDS }));
      const between = stock();
      const [steady, ceiling] = warmRates(bench.workspace.judge(name));
      const after = stock();
      rates.push(rate);
      ratios.push(rate / mean([before, between]));
      warm.push(steady / mean([between, after]));
      ceilings.push(ceiling / mean([between, after]));
      before = after;
    }
    yield [
      name,
      whole(median(rates)),
      medianAndRange(ratios),
      ...[warm, ceilings].map((own) => median(own).toFixed(2)),
    ];
  }
}

export async function slowest(bench: Bench): Promise<void> {
  printHeading('The slowest functions');
  printParagraph(
    `Each for ${SECONDS} seconds on one worker, ${ROUNDS} times, between two timings of stock fast-check on strncpy.`,
    'Warm is the same ratio for random cases alone, once V8 has compiled them. The ceiling times only their running and comparing.',
  );
  await printTable(['Function', 'Cases a second', 'Times stock fast-check', 'Warm', 'Ceiling'], rows(bench));
}
