import { HarnessError } from '../../harness/base/errors.js';
import { Rng } from '../../harness/base/rng.js';
import type { Judge } from '../../harness/compare/judge.js';
import { Draw } from '../../harness/contract/ingredients/draw.js';
import { RandomCases } from '../../harness/generate/random-cases.js';
import { BUNDLED_SOURCE } from '../../harness/load/probes/instrumented.js';
import { type Bench, cleanRun, rateOf } from '../bench.js';
import { JAZZER_VERSION, runJazzer, whyNoJazzer } from '../jazzer/run.js';
import { libFuzzerStrncpy } from '../libfuzzer.js';
import { printHeading, printParagraph, printTable, whole } from '../markdown.js';
import { mean, median, medianAndRange } from '../statistics.js';
import { stockStrncpy } from '../stock/strncpy.js';
import { MAX_LEN, type Workload } from '../workload.js';

const ROUNDS = 5;
const ONE = 'libcdiff, one worker';
const NATIVE = 'libFuzzer, both sides in C';
const [TWO, TWO_NATIVE] = ['libcdiff, two workers', 'libFuzzer, two processes'];
/** The rows whose ratio is to a single copy of themselves. */
const DOUBLED: Readonly<Record<string, string | undefined>> = { [TWO]: ONE, [TWO_NATIVE]: NATIVE };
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
  const job = { name: 'strncpy', port: BUNDLED_SOURCE, seconds: bench.seconds, raw: true };
  const { found, cases, seconds, lengths, counts } = await runJazzer(bench, job, 1);
  if (found) throw new HarnessError('Jazzer.js finds a divergence in the bundled strncpy.');
  return { rate: cases / seconds, meanLength: lengths / cases, meanCount: counts / cases };
}

/** A machine's speed drifts, so each round runs the fuzzers in turn, and a ratio is taken within a round. */
async function round(
  bench: Bench,
  judge: Judge,
  sizes: Omit<Workload, 'rate'>,
): Promise<Record<string, Workload | { skipped: string }>> {
  const options = { functions: ['strncpy'], maxLen: MAX_LEN, timeMs: 1000 * bench.seconds };
  const two = { ...sizes, rate: rateOf(await cleanRun(bench, { ...options, jobs: 2 })) };
  const before = stockStrncpy(judge, bench.seconds / 2);
  const one = { ...sizes, rate: rateOf(await cleanRun(bench, options)) };
  const stock = { ...before, rate: mean([before.rate, stockStrncpy(judge, bench.seconds / 2).rate]) };
  return {
    [ONE]: one,
    [TWO]: two,
    'Stock fast-check': stock,
    [NATIVE]: await libFuzzerStrncpy(bench.scratch, bench.seconds, 1),
    [TWO_NATIVE]: await libFuzzerStrncpy(bench.scratch, bench.seconds, 2),
    [`Jazzer.js ${JAZZER_VERSION}`]: await jazzerStrncpy(bench),
  };
}

export async function strncpy(bench: Bench): Promise<void> {
  const judge = bench.workspace.judge('strncpy');
  const sizes = randomCaseSizes(judge);
  const rounds: Awaited<ReturnType<typeof round>>[] = [];
  while (rounds.length < ROUNDS) rounds.push(await round(bench, judge, sizes));

  const rows = Object.entries(rounds[0]).map(([name, first]) => {
    if ('skipped' in first) return [name, `Skipped: ${first.skipped}`, '', '', ''];
    const single = DOUBLED[name];
    const [rates, others] = [name, single ?? ONE].map((key) =>
      rounds.map((own) => (own[key] as Workload).rate),
    );
    const ratios = rates.map((rate, i) => (single ? rate / others[i] : others[i] / rate));
    return [
      name,
      whole(median(rates)),
      name === ONE ? '' : medianAndRange(ratios),
      first.meanLength.toFixed(1),
      first.meanCount.toFixed(1),
    ];
  });
  printHeading('strncpy beside other fuzzers');
  printParagraph(
    `\`libcdiff fuzz strncpy --max-len ${MAX_LEN} --jobs 1 --seed 1 --time ${bench.seconds}s\`, and as long for the others, in ${ROUNDS} rounds.`,
    "The ratio is of two to one, and otherwise of libcdiff's one worker to the peer.",
    "A source's length is up to its first NUL. libcdiff's means are of its random cases.",
  );
  await printTable(['Fuzzer', 'Cases a second', 'Ratio', 'Mean source length', 'Mean n'], rows);
}
