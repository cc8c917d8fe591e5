import { randomBytes, randomInt } from 'node:crypto';
import { join } from 'node:path';
import { DEFAULT_MAX_LEN } from '../case/limits.js';
import type { StoredCase } from '../corpus/read.js';
import { addCoverage, type Coverage, sortedCoverage } from '../execute/feedback/coverage.js';
import { currentEnvironment } from '../report/environment.js';
import { type Filed, OutputFolder } from '../report/folder.js';
import type { Summary } from '../report/formats/report-schema.js';
import type { RunResult } from '../report/read-run.js';
import { Findings, type RunContext } from './findings.js';
import { FunctionRun } from './function-run.js';
import { checkCases, chooseFunctions, readCorpus } from './inputs.js';
import { DEFAULT_TIME_MS, DEFAULT_TIMEOUT_MS, type FuzzOptions } from './options.js';
import { type Catalog, type FunctionInfo, Stop, type Tasks } from './protocol.js';
import { Abandoned, type Runner } from './runner.js';
import { Schedule } from './schedule.js';

/** For a reader who is waiting. */
export interface Progress {
  readonly cases: number;
  readonly divergences: number;
  readonly seconds: number;
}

/** Of a function's part of a timed run, the most that its scope may take. */
const SCOPE_SHARE = 0.35;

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
  private nextSummaryAt = 0;
  private stopped: Summary['stopped'] = 'running';

  private constructor(
    private readonly options: FuzzOptions,
    private readonly runners: readonly Runner[],
    catalog: Catalog,
    chosen: readonly FunctionInfo[],
    corpus: readonly StoredCase[],
    scopes: Tasks['scope'][1],
  ) {
    const { seed = randomInt(2 ** 32), maxLen = DEFAULT_MAX_LEN, runs, feedback = true } = options;
    this.context = { options, seed, maxLen, environment: currentEnvironment(catalog.glibc) };
    this.timeMs = runs === undefined ? (options.timeMs ?? DEFAULT_TIME_MS) : undefined;
    this.folder = new OutputFolder(options.out ?? newFolderName());
    this.skipped = chosen.filter(({ skipped }) => skipped !== undefined);
    this.runs = chosen
      .map((info, i) => ({ info, scope: scopes[i] }))
      .filter(({ info }) => info.skipped === undefined)
      .map(({ info, scope }) => {
        const findings = new Findings(this.folder, this.context, (filed, isNew) => {
          this.noteProgress();
          if (isNew) this.onReport(filed);
        });
        const own = corpus.filter(({ subject }) => subject.function === info.name);
        const scopeSize = scope.reduce((sum, { size }) => sum + size, 0);
        const schedule = new Schedule({
          hasCorpus: own.length > 0,
          scopeSize,
          runs: runs ?? Infinity,
          feedback,
        });
        return new FunctionRun({ info, corpus: own, scope, schedule }, findings, this.context);
      });
  }

  /** Checks all the input, so that a run which starts has nothing left to refuse. */
  static async prepare(options: FuzzOptions, runners: readonly Runner[]): Promise<Campaign> {
    const corpus = readCorpus(options);
    const catalog = await runners[0].catalog();
    const chosen = chooseFunctions(catalog, options.functions, options);
    await checkCases(runners[0], corpus);
    const scopes = await runners[0].run('scope', {
      names: chosen.map(({ name }) => name),
      maxLen: options.maxLen ?? DEFAULT_MAX_LEN,
    });
    return new Campaign(options, runners, catalog, chosen, corpus, scopes);
  }

  get progress(): Progress {
    return {
      cases: this.runs.reduce((sum, { tally }) => sum + tally.cases, 0),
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

  /** Keeps the summary on disk close to the truth for a run that is killed, without writing it for every report. */
  private noteProgress(): void {
    if (performance.now() < this.nextSummaryAt) return;
    const began = performance.now();
    this.folder.writeSummary(this.summary());
    this.nextSummaryAt = began + 20 * (performance.now() - began);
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
    const scopeMs = (SCOPE_SHARE * (this.timeMs ?? Infinity) * this.runners.length) / this.runs.length;
    let least: FunctionRun | undefined;
    for (const run of this.runs) {
      const { schedule } = run.plan;
      if (this.timeUp || run.spentMs > scopeMs) schedule.dropScope();
      if (run.ended || schedule.upcoming === undefined || (this.timeUp && schedule.started)) continue;
      if (schedule.upcoming === 'corpus') return run;
      if (!least || run.spentMs < least.spentMs) least = run;
    }
    return least;
  }

  private async keepBusy(runner: Runner): Promise<void> {
    try {
      for (let run; (run = this.next());) await run.advance(runner, run.plan.schedule.take());
    } catch (error) {
      if (error instanceof Abandoned) return;
      this.stop('failed');
      throw error;
    }
  }

  private summary(): Summary {
    const { port, runs, timeoutMs = DEFAULT_TIMEOUT_MS, corpus, feedback = true } = this.options;
    const { seed, maxLen, environment } = this.context;
    const { cases, seconds } = this.progress;
    const notes = [...new Set(this.runs.flatMap((run) => [...run.notes]))];
    const coverage = new Map<string, Coverage>();
    for (const run of this.runs) addCoverage(coverage, [...run.coverage.values()]);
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
        feedback,
      },
      environment,
      workerMegabytes:
        Math.round(Math.max(...this.runners.map(({ peakMegabytes }) => peakMegabytes))) || undefined,
      notes: notes.length > 0 ? notes : undefined,
      skipped:
        this.skipped.length > 0
          ? Object.fromEntries(this.skipped.map(({ name, skipped }) => [name, skipped ?? '']))
          : undefined,
      functions: Object.fromEntries(this.runs.map((run) => [run.plan.info.name, run.summary()])),
      coverage: coverage.size > 0 ? sortedCoverage(coverage) : undefined,
      reports: this.runs.flatMap(({ findings }) => findings.filed.map(({ file }) => file)),
    };
  }
}
