import { randomBytes, randomInt } from 'node:crypto';
import { join } from 'node:path';
import { DEFAULT_MAX_LEN } from '../case/limits.js';
import type { StoredCase } from '../corpus/read.js';
import { unitsOf } from '../generate/units.js';
import { currentEnvironment } from '../report/environment.js';
import { type Filed, OutputFolder } from '../report/folder.js';
import type { Summary } from '../report/formats/report-schema.js';
import { Findings, type RunContext } from './findings.js';
import { FunctionRun } from './function-run.js';
import { checkCases, chooseFunctions, readCorpus } from './inputs.js';
import { DEFAULT_TIME_MS, DEFAULT_TIMEOUT_MS, type FuzzOptions } from './options.js';
import { type Catalog, type FunctionInfo, Stop } from './protocol.js';
import { Abandoned, type Runner } from './runner.js';

export interface RunResult {
  readonly folder: string;
  readonly summary: Summary;
  readonly filed: readonly Filed[];
}

/** For a reader who is waiting. */
export interface Progress {
  readonly cases: number;
  readonly divergences: number;
  readonly seconds: number;
}

function newFolderName(): string {
  const stamp = new Date().toISOString().slice(0, 19).replace(/[-:]/g, '').replace('T', '-');
  return join('reports', `${stamp}-${randomBytes(2).toString('hex')}`);
}

/** One run: it shares the functions' units among the workers, and keeps the output folder true at every moment. */
export class Campaign {
  readonly context: RunContext;
  readonly runs: readonly FunctionRun[];
  readonly timeMs: number | undefined;
  onReport: (filed: Filed) => void = () => undefined;
  private readonly folder: OutputFolder;
  private readonly skipped: readonly FunctionInfo[];
  private started = performance.now();
  private timeUp = false;
  private stopped: Summary['stopped'] = 'running';

  private constructor(
    private readonly options: FuzzOptions,
    private readonly runners: readonly Runner[],
    catalog: Catalog,
    chosen: readonly FunctionInfo[],
    corpus: readonly StoredCase[],
  ) {
    const { seed = randomInt(2 ** 32), maxLen = DEFAULT_MAX_LEN, runs } = options;
    this.context = { options, seed, maxLen, environment: currentEnvironment(catalog.glibc) };
    this.timeMs = runs === undefined ? (options.timeMs ?? DEFAULT_TIME_MS) : undefined;
    this.folder = new OutputFolder(options.out ?? newFolderName());
    this.skipped = chosen.filter(({ skipped }) => skipped !== undefined);
    this.runs = chosen
      .filter(({ skipped }) => skipped === undefined)
      .map((info) => {
        const findings = new Findings(this.folder, this.context, (filed, isNew) => {
          this.folder.writeSummary(this.summary());
          if (isNew) this.onReport(filed);
        });
        const own = corpus.filter(({ subject }) => subject.function === info.name);
        return new FunctionRun(info, unitsOf(runs ?? Infinity), own, findings, this.context);
      });
  }

  /** Checks all the input, so that a run which starts has nothing left to refuse. */
  static async prepare(options: FuzzOptions, runners: readonly Runner[]): Promise<Campaign> {
    const corpus = readCorpus(options);
    const catalog = await runners[0].catalog();
    const chosen = chooseFunctions(catalog, options.functions, options);
    await checkCases(runners[0], corpus);
    return new Campaign(options, runners, catalog, chosen, corpus);
  }

  get progress(): Progress {
    return {
      cases: this.runs.reduce((sum, { cases }) => sum + cases, 0),
      divergences: this.runs.reduce((sum, { findings }) => sum + findings.filed.length, 0),
      seconds: (performance.now() - this.started) / 1000,
    };
  }

  async run(signal?: AbortSignal): Promise<RunResult> {
    // A reused folder must not go on showing an earlier run's verdict, even if this one is killed.
    this.folder.writeSummary(this.summary());
    const interrupt = (): void => this.stop('interrupted');
    signal?.addEventListener('abort', interrupt);
    if (signal?.aborted) interrupt();
    this.started = performance.now();
    const timer = this.timeMs === undefined ? undefined : setTimeout(() => this.endTime(), this.timeMs);
    const outcomes = await Promise.allSettled(this.runners.map((runner) => this.keepBusy(runner)));
    clearTimeout(timer);
    signal?.removeEventListener('abort', interrupt);

    if (this.stopped === 'running') this.stopped = undefined;
    const summary = this.summary();
    this.folder.writeSummary(summary);
    const failure = outcomes.find((outcome) => outcome.status === 'rejected');
    if (failure) throw failure.reason;
    return { folder: this.folder.path, summary, filed: this.runs.flatMap(({ findings }) => findings.filed) };
  }

  private endTime(): void {
    this.timeUp = true;
    for (const runner of this.runners) runner.stop(Stop.Unit);
  }

  private stop(reason: 'interrupted' | 'failed'): void {
    if (this.stopped === 'running') this.stopped = reason;
    for (const runner of this.runners) runner.stop(Stop.All);
  }

  /** The corpus first; then the function that has had the least time. Each gets a case, however short the run. */
  private next(): FunctionRun | undefined {
    if (this.stopped !== 'running') return undefined;
    const open = this.runs.filter((run) => run.hasWork && !(this.timeUp && run.unitsIssued > 0));
    return (
      open.find((run) => run.awaitsCorpus) ??
      open.reduce<FunctionRun | undefined>(
        (least, run) => (least && least.spentMs <= run.spentMs ? least : run),
        undefined,
      )
    );
  }

  private async keepBusy(runner: Runner): Promise<void> {
    try {
      for (let run; (run = this.next());) await run.advance(runner);
    } catch (error) {
      if (error instanceof Abandoned) return;
      this.stop('failed');
      throw error;
    }
  }

  private summary(): Summary {
    const { port, runs, timeoutMs = DEFAULT_TIMEOUT_MS, corpus } = this.options;
    const { seed, maxLen, environment } = this.context;
    const { cases, seconds } = this.progress;
    const notes = this.runs.flatMap((run) => run.notes);
    return {
      version: 1,
      seed,
      cases,
      seconds: Math.round(seconds * 1000) / 1000,
      complete: this.stopped === undefined && !this.runs.some(({ ended }) => ended),
      stopped: this.stopped,
      settings: {
        port,
        runs,
        time: this.timeMs && this.timeMs / 1000,
        maxLen,
        timeout: timeoutMs / 1000,
        corpus,
      },
      environment,
      workerMegabytes:
        Math.round(Math.max(...this.runners.map(({ peakMegabytes }) => peakMegabytes))) || undefined,
      notes: notes.length > 0 ? notes : undefined,
      skipped:
        this.skipped.length > 0
          ? Object.fromEntries(this.skipped.map(({ name, skipped }) => [name, skipped ?? '']))
          : undefined,
      functions: Object.fromEntries(this.runs.map((run) => [run.info.name, run.summary()])),
      reports: this.runs.flatMap(({ findings }) => findings.filed.map(({ file }) => file)),
    };
  }
}
