import { HarnessError } from '../../base/errors.js';
import { Rng } from '../../base/rng.js';
import type { Judge } from '../../compare/judge.js';
import { Draw } from '../../contract/ingredients/draw.js';
import { BUNDLED_SOURCE } from '../../execute/feedback/instrumented.js';
import { RandomCases } from '../../generate/random-cases.js';
import { type Bench, cleanRun, rateOf } from '../bench.js';
import { JAZZER_VERSION, runJazzer, whyNoJazzer } from '../jazzer/run.js';
import { libFuzzerStrncpy } from '../libfuzzer.js';
import { printHeading, printParagraph, printTable, whole } from '../markdown.js';
import { stockStrncpy } from '../stock/strncpy.js';
import { MAX_LEN, type Workload } from '../workload.js';

const SECONDS = 5;
const SAMPLE = 200_000;

function randomCaseSizes({ executor: { frame }, target }: Judge): Omit<Workload, 'rate'> {
  const source = new RandomCases(target.contract, new Draw(frame, new Rng(1), MAX_LEN));
  let [lengths, counts] = [0, 0];
  for (let i = 0; i < SAMPLE; i++) {
    source.next();
    const [, src, n] = frame.args;
    lengths += src.length;
    counts += n.value;
  }
  return { meanLength: lengths / SAMPLE, meanCount: counts / SAMPLE };
}

async function jazzerStrncpy(bench: Bench): Promise<Workload | { skipped: string }> {
  const skipped = await whyNoJazzer(bench);
  if (skipped) return { skipped };
  const job = { name: 'strncpy', port: BUNDLED_SOURCE, seconds: SECONDS, raw: true };
  const { found, cases, seconds, lengths, counts } = await runJazzer(bench, job, 1);
  if (found) throw new HarnessError('Jazzer.js finds a divergence in the bundled strncpy.');
  return { rate: cases / seconds, meanLength: lengths / cases, meanCount: counts / cases };
}

/** The functions that are slowest to fuzz, at the default `--max-len`. */
const SLOWEST = ['snprintf', 'sscanf', 'strtod', 'getline', 'qsort'];

/** A machine's speed drifts, so stock fast-check is timed again before and after each. */
async function* slowest(bench: Bench, judge: Judge): AsyncGenerator<string[]> {
  let before = stockStrncpy(judge, 1).rate;
  for (const name of SLOWEST) {
    const rate = rateOf(await cleanRun(bench, { functions: [name], timeMs: 2000 * SECONDS }));
    const after = stockStrncpy(judge, 1).rate;
    yield [name, whole(rate), ((2 * rate) / (before + after)).toFixed(2)];
    before = after;
  }
}

export async function strncpy(bench: Bench): Promise<void> {
  const judge = bench.workspace.judge('strncpy');
  const options = { functions: ['strncpy'], maxLen: MAX_LEN, timeMs: 1000 * SECONDS };
  const stock = stockStrncpy(judge, SECONDS);
  const sizes = randomCaseSizes(judge);
  const one = { ...sizes, rate: rateOf(await cleanRun(bench, options)) };
  const two = { ...sizes, rate: rateOf(await cleanRun(bench, { ...options, jobs: 2 })) };
  const native = await libFuzzerStrncpy(bench.scratch, SECONDS);
  const jazzer = await jazzerStrncpy(bench);

  const row = (name: string, { rate, meanLength, meanCount }: Workload): string[] => [
    name,
    whole(rate),
    meanLength.toFixed(1),
    meanCount.toFixed(1),
  ];
  const times = (a: Workload, b: Workload): string => `${(a.rate / b.rate).toFixed(2)} times`;
  printHeading('strncpy beside other fuzzers');
  printParagraph(
    `\`libcdiff fuzz strncpy --max-len ${MAX_LEN} --jobs 1 --seed 1 --time ${SECONDS}s\`, and as long for the others.`,
    "A source's length is up to its first NUL. libcdiff's means are of its random cases.",
  );
  await printTable(
    ['Fuzzer', 'Cases a second', 'Mean source length', 'Mean n'],
    [
      row('libcdiff, one worker', one),
      row('libcdiff, two workers', two),
      row('Stock fast-check', stock),
      ...('skipped' in jazzer ? [] : [row(`Jazzer.js ${JAZZER_VERSION}`, jazzer)]),
      ...('skipped' in native ? [] : [row(`libFuzzer, both sides in C (${native.compiler})`, native)]),
    ],
  );
  await printTable(
    ['Comparison', 'Ratio'],
    [
      ['One worker to stock fast-check', times(one, stock)],
      ['One worker to libFuzzer', 'skipped' in native ? `Skipped: ${native.skipped}` : times(one, native)],
      ['One worker to Jazzer.js', 'skipped' in jazzer ? `Skipped: ${jazzer.skipped}` : times(one, jazzer)],
      ['Two workers to one', times(two, one)],
    ],
  );
  printParagraph(`The slowest functions, each for ${2 * SECONDS} seconds on one worker:`);
  await printTable(
    ['Function', 'Cases a second', 'Times stock fast-check on strncpy'],
    slowest(bench, judge),
  );
}
