import { setTimeout as sleep } from 'node:timers/promises';
import { ExplainedError, UsageError } from '../base/errors.js';
import type { Filed } from '../formats/filed.js';
import type { Summary } from '../formats/summary-schema.js';
import { KnownEntries } from '../gate/entries.js';
import { byShare } from '../report/collection.js';
import { completeSummary } from '../report/figures.js';
import { OutputFolder } from '../report/folder.js';
import type { RunResult } from '../report/read-run.js';
import { Stop } from '../worker/protocol.js';
import { choose, type Claim } from './choice.js';
import { Findings } from './findings.js';
import { FunctionRun } from './function-run.js';
import { type FuzzOptions, generationFlags, GRACE_MS } from './options.js';
import type { Plan, RunContext } from './plan.js';
import { Abandoned, type Runner } from './runner.js';

/** For a reader who is waiting. */
export interface Progress {
  /** Those that were generated. */
  readonly cases: number;
  readonly compared: number;
  readonly failing: number;
  readonly divergences: number;
  readonly minimizing: boolean;
  readonly seconds: number;
}

/** Of a function's part of a timed run, the most that its scope may take. */
const SCOPE_SHARE = 0.35;

/** Once workers are told to end, they have this long to answer before they are killed. */
const LAST_WORD_MS = 700;
const BLOCKED_POLL_MS = 20;

/** One run: it shares the functions' units among the workers, and keeps the output folder true at every moment. */
export class Campaign {
  readonly context: RunContext;
  readonly runs: readonly FunctionRun[];
  readonly timeMs: number | undefined;
  onReport: (filed: Filed) => void = () => undefined;
  private readonly folder: OutputFolder;

  private started = performance.now();
  private timeUp = false;
  private ending = false;
  private readonly timers: NodeJS.Timeout[] = [];
  private nextSummaryAt = 0;
  private failure: string | undefined;
  private stopped: Summary['stopped'] = 'running';

  constructor(
    options: FuzzOptions,
    private readonly runners: readonly Runner[],
    private readonly plan: Plan,
    out: string,
  ) {
    const { seed, environment, settings } = plan.summary;
    const { port, contracts, maxLen, time } = settings;
    this.context = { options, seed, maxLen, environment, port, contracts, flags: generationFlags(options) };
    this.timeMs = time && 1000 * time;
    this.folder = new OutputFolder(out);
    const onFiled = (filed: Filed, isFirst: boolean): void => {
      this.noteProgress();
      if (isFirst) this.onReport(filed);
    };
    this.runs = plan.functions.map(
      (own) =>
        new FunctionRun(
          own,
          new Findings(this.folder, this.context, new KnownEntries(own), onFiled),
          this.context,
        ),
    );
  }

  get progress(): Progress {
    const activities = this.runners.map(({ activity }) => activity);
    return {
      failing: [...this.runs, ...activities].reduce((sum, { failing }) => sum + failing, 0),
      minimizing: activities.some(({ minimizing }) => minimizing),
      cases: this.runs.reduce((sum, { figures }) => sum + figures.cases, 0),
      compared: this.runs.reduce((sum, { compared }) => sum + compared, 0),
      divergences: this.runs.reduce((sum, { findings }) => sum + findings.filed.length, 0),
      seconds: (performance.now() - this.started) / 1000,
    };
  }

  async run(signal?: AbortSignal): Promise<RunResult> {
    // A run that is killed leaves a summary that says so.
    this.folder.writeSummary(this.summary());
    for (const { findings, plan } of this.runs) findings.file(plan.losses, [], 0);
    const interrupt = (): void => this.stop('interrupted');
    signal?.addEventListener('abort', interrupt);
    if (signal?.aborted) interrupt();
    this.started = performance.now();
    if (this.timeMs !== undefined) this.timers.push(setTimeout(() => this.endTime(), this.timeMs));
    const [first, ...others] = this.runners;
    const working = this.keepBusy(first);
    const outcomes = await Promise.allSettled([
      working,
      ...others.map((runner) => this.keepBusy(runner, working)),
    ]);
    for (const timer of this.timers) clearTimeout(timer);
    signal?.removeEventListener('abort', interrupt);

    const failure = outcomes.find((outcome) => outcome.status === 'rejected');
    if (failure?.reason instanceof ExplainedError) this.failure = failure.reason.message;
    // Where the input was at fault, what has not been confirmed may only follow from that.
    for (const run of this.runs) run.finish(!(failure?.reason instanceof UsageError));
    if (this.stopped === 'running') this.stopped = undefined;
    const summary = this.summary();
    this.folder.writeSummary(summary);
    if (failure) throw failure.reason;
    return { folder: this.folder.path, summary, filed: this.filed };
  }

  /** Keeps the summary on disk close to the truth for a run that is killed, without writing it for every report. */
  private noteProgress(): void {
    if (performance.now() < this.nextSummaryAt) return;
    const began = performance.now();
    this.folder.writeSummary(this.summary());
    this.nextSummaryAt = began + 20 * (performance.now() - began);
  }

  private get filed(): Filed[] {
    return byShare(this.runs.flatMap(({ findings }) => findings.filed));
  }

  private endTime(): void {
    this.timeUp = true;
    for (const runner of this.runners) runner.stop(Stop.Unit);
    this.timers.push(setTimeout(() => this.end(), GRACE_MS - 2 * LAST_WORD_MS));
  }

  private stop(reason: 'interrupted' | 'failed'): void {
    if (this.stopped === 'running') this.stopped = reason;
    this.end();
  }

  private end(): void {
    this.ending = true;
    for (const runner of this.runners) runner.stop(Stop.All);
    this.timers.push(setTimeout(() => this.runners.forEach((runner) => void runner.close()), LAST_WORD_MS));
  }

  private next(runner: Runner): FunctionRun | undefined {
    const { runs, runners } = this;
    const claims = runs.map((run) => this.claimOf(run));
    const index = choose(claims, runners.indexOf(runner), runners.length);
    return index < 0 ? undefined : runs[index];
  }

  /** Each function gets a case however short the run, and a quick one gets enough for a verdict. */
  private claimOf(run: FunctionRun): Claim | undefined {
    const { spentMs } = run;
    const { schedule } = run.plan;
    const scopeMs = (SCOPE_SHARE * (this.timeMs ?? Infinity) * this.runners.length) / this.runs.length;
    if (this.timeUp || spentMs > scopeMs) schedule.dropScope();
    if (run.ended || run.blocked || schedule.upcoming === undefined) return undefined;
    if (this.timeUp && schedule.started && !(run.isIdle && run.overtime > 0)) return undefined;
    return { isOwed: schedule.upcoming === 'corpus' || run.isOwed, spentMs };
  }

  /** A worker that is still starting holds up no work, and is not waited for once the `first` has ended. */
  private async keepBusy(runner: Runner, first?: Promise<void>): Promise<void> {
    try {
      if (first && !(await Promise.race([runner.catalog(), first]))) return;
      while (!this.ending) {
        const run = this.next(runner);
        if (run) await run.advance(runner, run.plan.schedule.take());
        else if (this.runs.some(({ blocked }) => blocked)) await sleep(BLOCKED_POLL_MS);
        else return;
      }
    } catch (error) {
      if (error instanceof Abandoned) return;
      this.stop('failed');
      throw error;
    }
  }

  private summary(): Summary {
    const { runs, runners, plan, failure } = this;
    const summary = {
      ...plan.summary,
      seconds: Math.round(this.progress.seconds * 1000) / 1000,
      stopped: this.stopped,
      workerMegabytes:
        Math.round(Math.max(...runners.map(({ peakMegabytes }) => peakMegabytes))) || undefined,
      notes: [
        ...(failure === undefined ? [] : [failure]),
        ...plan.summary.notes,
        ...runs.flatMap((run) => [...run.notes]),
      ],
      functions: Object.fromEntries(runs.map((run) => [run.plan.info.name, run.summary()])),
      coverage: runs.flatMap(({ coverage }) => coverage),
      known:
        plan.summary.settings.known === undefined
          ? undefined
          : runs.flatMap(({ findings }) => findings.entries.summary(findings.filed)),
    };
    return completeSummary(summary, this.filed);
  }
}
