// How well causes are told apart, and how well each gate holds, on ports that are wrong in several ways at once.
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { basename, join } from 'node:path';
import { packagePath } from '../../harness/base/package.js';
import type { Campaign } from '../../harness/campaign/campaign.js';
import type { FuzzOptions } from '../../harness/campaign/options.js';
import type { Case } from '../../harness/case/case.js';
import { fuzz, type FuzzHooks } from '../../harness/commands/fuzz.js';
import { accept } from '../../harness/corpus/accept.js';
import { readReports } from '../../harness/corpus/read.js';
import { verdictOf } from '../../harness/gate/verdict.js';
import type { Exports } from '../../harness/load/copy.js';
import { loadModule } from '../../harness/load/program.js';
import type { RunResult } from '../../harness/report/read-run.js';
import type { Bench } from '../bench.js';
import { printHeading, printParagraph, printTable } from '../markdown.js';

const RUNS = 200_000;
/** For the list that is accepted before a cause is added. */
const SHORT_RUNS = 8000;

/** For a port that is its own baseline, where each failing case runs twice. */
const BASELINE_RUNS = 30_000;

interface Tangled {
  readonly causes: readonly string[];
  portWith(has: (cause: string) => boolean): Exports;
}

/** So many of so many. */
type Score = [number, number];

const COLUMNS = {
  reported: 'Causes with a report',
  reports: 'Reports, for causes',
  stable: 'Signatures again on seed 2',
  greenKnown: 'Fresh seed green: list',
  greenBaseline: 'baseline',
  redLeftOut: 'Red with one left out',
  redKnown: 'Red with one added: list',
  redBaseline: 'baseline',
} as const;
type Scores = Partial<Record<keyof typeof COLUMNS, Score>>;

const scoreOf = (outcomes: readonly boolean[]): Score => [outcomes.filter(Boolean).length, outcomes.length];
const exitOf = ({ summary }: RunResult): number => verdictOf(summary).exitCode;
const signaturesOf = ({ filed }: RunResult): string[] => filed.map(({ report }) => report.signature);

/** The runs of one port, each in a folder of its own. */
class Runs {
  private count = 0;

  constructor(private readonly folder: string) {
    mkdirSync(join(folder, 'empty'), { recursive: true });
  }

  fuzz(
    port: string,
    seed: number,
    options: Partial<FuzzOptions> = {},
    hooks?: FuzzHooks,
  ): Promise<RunResult> {
    const files = { corpus: join(this.folder, 'empty'), out: this.newPath('') };
    return fuzz({ functions: [], port, seed, runs: RUNS, jobs: 1, ...files, ...options }, hooks);
  }

  /** Whether a run on a fresh seed has a new report that is `wanted`. It ends at the first. */
  async finds(
    port: string,
    options: Partial<FuzzOptions>,
    wanted: (subject: Case) => boolean,
  ): Promise<boolean> {
    const found = new AbortController();
    const out = this.newPath('');
    const onStart = (campaign: Campaign): void => {
      campaign.onReport = ({ file, report }) => {
        if (report.status === 'new' && wanted(readReports([join(out, file)])[0].subject)) found.abort();
      };
    };
    await this.fuzz(port, 2, { ...options, out }, { signal: found.signal, onStart });
    return found.signal.aborted;
  }

  /** A known list of the run's reports, or of those that are `chosen`. */
  listOf({ folder, filed }: RunResult, chosen: (file: string) => boolean = () => true): string {
    const path = this.newPath('.yaml');
    const files = filed.filter(({ file }) => chosen(file)).map(({ file }) => join(folder, file));
    writeFileSync(path, 'version: 1\nknown: []\n');
    if (files.length > 0) accept(path, readReports(files), 'measured');
    return path;
  }

  portWith(source: string, causes: readonly string[]): string {
    const path = this.newPath('.mjs');
    writeFileSync(
      path,
      `import { portWith } from ${JSON.stringify(source)};\nexport default portWith((cause) => ${JSON.stringify(causes)}.includes(cause));\n`,
    );
    return path;
  }

  private newPath(ending: string): string {
    return join(this.folder, `${this.count++}${ending}`);
  }
}

/** With the port unchanged and its first run accepted. */
async function steadiness(runs: Runs, port: string, first: RunResult, seeds: number): Promise<Scores> {
  const known = runs.listOf(first);
  const listed = [];
  for (let seed = 2; seed < 2 + seeds; seed++)
    listed.push(exitOf(await runs.fuzz(port, seed, { known })) === 0);
  const again = signaturesOf(await runs.fuzz(port, 2));
  return {
    stable: scoreOf(signaturesOf(first).map((signature) => again.includes(signature))),
    greenKnown: scoreOf(listed),
    greenBaseline: scoreOf([exitOf(await runs.fuzz(port, 2, { baseline: port, runs: BASELINE_RUNS })) === 0]),
  };
}

async function measureTangled(bench: Bench, source: string): Promise<Scores> {
  const { causes, portWith } = (await loadModule(source, 'port')) as unknown as Tangled;
  const runs = new Runs(join(bench.scratch, basename(source)));
  const port = runs.portWith(source, causes);
  const first = await runs.fuzz(port, 1);
  const diverges = (subject: Case, has: (cause: string) => boolean): boolean =>
    bench.workspace.judgeOf(subject.function, portWith(has)).run(subject)?.divergence !== undefined;
  // A report belongs to each cause that spoils its case alone, or without which the case passes.
  const isOwner = (subject: Case, cause: string): boolean =>
    diverges(subject, (other) => other === cause) || !diverges(subject, (other) => other !== cause);
  const owners = new Map(
    readReports([first.folder]).map(({ file, subject }) => [
      basename(file),
      causes.filter((cause) => isOwner(subject, cause)),
    ]),
  );
  const reported = causes.map((cause) => [...owners.values()].some((own) => String(own) === cause));
  const outcomes: Record<'redLeftOut' | 'redKnown' | 'redBaseline', boolean[]> = {
    redLeftOut: [],
    redKnown: [],
    redBaseline: [],
  };
  for (const cause of causes) {
    // A run that is red for another reason does not count.
    const isRed = (options: Partial<FuzzOptions>): Promise<boolean> =>
      runs.finds(port, options, (subject) => isOwner(subject, cause));
    const earlier = runs.portWith(
      source,
      causes.filter((other) => other !== cause),
    );
    outcomes.redLeftOut.push(
      await isRed({ known: runs.listOf(first, (file) => !owners.get(file)?.includes(cause)) }),
    );
    outcomes.redKnown.push(
      await isRed({ known: runs.listOf(await runs.fuzz(earlier, 1, { runs: SHORT_RUNS })) }),
    );
    outcomes.redBaseline.push(await isRed({ baseline: earlier }));
  }
  return {
    reported: scoreOf(reported),
    reports: [first.filed.length, reported.filter(Boolean).length],
    ...(await steadiness(runs, port, first, bench.seeds)),
    ...Object.fromEntries(Object.entries(outcomes).map(([key, own]) => [key, scoreOf(own)])),
  };
}

/** Nobody planted a package's causes, so only its steadiness can be scored. */
async function measurePackage(bench: Bench, port: string): Promise<Scores> {
  const runs = new Runs(join(bench.scratch, basename(port)));
  return steadiness(runs, port, await runs.fuzz(port, 1), bench.seeds);
}

async function* rowsOf(
  bench: Bench,
  folder: string,
  measure: (bench: Bench, path: string) => Promise<Scores>,
): AsyncGenerator<string[]> {
  const keys = Object.keys(COLUMNS) as (keyof Scores)[];
  const cells = (scores: Scores): string[] => keys.map((key) => scores[key]?.join(' / ') ?? '');
  const total: Scores = {};
  const files = readdirSync(packagePath(folder))
    .filter((file) => /^[\w-]+\.ts$/.test(file) && file.includes(bench.filter ?? ''))
    .sort();
  // A port to each core, with the rows in order.
  const waiting = [...files];
  const results = new Map<string, Scores>();
  let wake = (): void => undefined;
  const lane = async (): Promise<void> => {
    for (let file; (file = waiting.shift()); wake())
      results.set(file, await measure(bench, packagePath(join(folder, file))));
  };
  const lanes = Promise.all(Array.from({ length: availableParallelism() }, lane));
  for (const file of files) {
    while (!results.has(file)) await Promise.race([lanes, new Promise<void>((resolve) => (wake = resolve))]);
    const scores = results.get(file) ?? {};
    for (const key of keys)
      if (scores[key]) total[key] = scores[key].map((part, i) => part + (total[key]?.[i] ?? 0)) as Score;
    yield [basename(file, '.ts'), ...cells(scores)];
  }
  yield ['All', ...cells(total)];
}

const STUCK = {
  'slow: 200 ms a call': 'for (const end = Date.now() + 200; Date.now() < end; );',
  'hangs on some input': 'if (n % 7 === 3) for (;;);',
  'spins in promises': 'if (n > 2) (function again() { Promise.resolve().then(again); })();',
};

async function* stuckRows({ scratch }: Bench): AsyncGenerator<string[]> {
  const runs = new Runs(join(scratch, 'stuck'));
  for (const [what, fault] of Object.entries(STUCK)) {
    const port = join(scratch, 'stuck', 'port.mjs');
    writeFileSync(
      port,
      `export function strlen({ mem }, s) { const n = mem.indexOf(0, s) - s; ${fault} return mem[s] > 127 ? 0 : n; }`,
    );
    const started = performance.now();
    const { filed } = await runs.fuzz(port, 1, { runs: undefined, jobs: undefined, timeMs: 10_000 });
    yield [
      what,
      ((performance.now() - started) / 1000).toFixed(1),
      filed
        .map(({ report }) => report.kind)
        .sort()
        .join(', '),
    ];
  }
}

export async function triage(bench: Bench): Promise<void> {
  printHeading('Triage');
  printParagraph(
    `Runs of ${RUNS.toLocaleString('en-US')} cases with no corpus. Ports with planted causes, and then the example packages:`,
  );
  await printTable(['Port', ...Object.values(COLUMNS)], rowsOf(bench, 'ports/tangled', measureTangled));
  await printTable(['Port', ...Object.values(COLUMNS)], rowsOf(bench, 'ports/examples', measurePackage));
  printParagraph('With --time 10s, on a strlen that also fails on a high byte:');
  await printTable(['Port', 'Seconds', 'Reports'], stuckRows(bench));
}
