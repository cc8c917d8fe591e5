import { unlessEmpty } from '../base/groups.js';
import type { Case } from '../case/case.js';
import { saveGrown } from '../corpus/write.js';
import type { FunctionSummary } from '../formats/summary-schema.js';
import { comparedIn, shortfallOf } from '../gate/verdict.js';
import type { Unit } from '../generate/units.js';
import { type Coverage, joinCoverage } from '../load/probes/coverage.js';
import { addFigures, type Figures } from '../report/figures.js';
import type { FoundCause } from '../report/found-cause.js';
import type { UnitResult } from '../worker/collector.js';
import { type FunctionState, type Halted, isHalted } from '../worker/protocol.js';
import type { RecordResult } from '../worker/record-passes.js';
import { FatalCases } from './fatal-cases.js';
import type { Findings } from './findings.js';
import { FunctionGates } from './function-gates.js';
import { entryOf, orderOf } from './inputs.js';
import type { FunctionPlan, RunContext } from './plan.js';
import { Abandoned, type Runner } from './runner.js';
import type { Work, WorkOrigin } from './schedule.js';

/** A piece of work, from when it is handed out until it is counted. */
interface Job {
  work: Work | 'passRecord';
  /** What it was last done with. */
  state?: FunctionState;
  result?: UnitResult | RecordResult | Halted;
  /** What workers had found in it when they died. */
  journal: FoundCause[];
}

/** No list of fixed cases is longer. */
const WHOLE_EXTENT = 2 ** 15;
const OWED_CASES = 512;
const SLOW_CASE_MS = 1;
/** A function whose cases have run for less than this when the time is up may use the rest to earn a verdict. */
const LEAST_MS = 500;
const MAX_OVERTIME = 4096;

/**
 * One function's share of a run. Its units may finish in any order on any worker, but they are counted in their
 * own order, so the result is the same for any number of workers.
 */
export class FunctionRun {
  figures: FunctionSummary;
  /** Time that workers have spent here, with a guess for what is in hand. */
  spentMs = 0;
  coverage: Coverage[] = [];
  readonly notes = new Set<string>();
  private state: FunctionState;
  private prepared: Promise<unknown> | undefined;
  private readonly jobs: Job[] = [];
  private counting = false;
  private lastMs = 1;
  /** The cases of its units, and the time that they took without minimizing. */
  private readonly ran = { cases: 0, ms: 0 };
  /** Its corpus, with the cases that this run has saved. */
  private readonly corpus: Case[];
  private readonly gates: FunctionGates;
  private readonly fatalCases = new FatalCases();
  private readonly note = (text: string): void => void this.notes.add(`${this.state.name}: ${text}`);

  constructor(
    readonly plan: FunctionPlan,
    readonly findings: Findings,
    private readonly context: RunContext,
  ) {
    const { info, scope, missing, corpus } = plan;
    this.figures = {
      cases: 0,
      divergences: 0,
      scope: unlessEmpty(scope.map(({ description, size }) => ({ what: description, cases: 0, of: size }))),
      possibleCalls: scope.find(({ everyCall }) => everyCall)?.size,
      missing: missing || undefined,
      oracle: info.library === 'glibc' ? undefined : info.library,
      notCompared: unlessEmpty([...info.omissions]),
    };
    this.corpus = corpus.map(({ subject }) => subject);
    this.gates = new FunctionGates(plan, findings, context.options, this.note);
    const extent = Math.min(WHOLE_EXTENT, context.options.runs ?? Infinity);
    this.state = {
      name: info.name,
      maxLen: context.maxLen,
      extent,
      hasBaseline: false,
      known: [],
      skipRules: [],
    };
  }

  get compared(): number {
    return comparedIn(this.figures);
  }

  get ended(): boolean {
    return this.figures.endedEarly === true;
  }

  /** A hang or a crash is being looked into, and more work would only meet it again. */
  get blocked(): boolean {
    return !this.ended && this.jobs.some(({ result }) => result && isHalted(result));
  }

  /**
   * How many more cases it gets although the time is up. A run may reach a function late, or spend all its time on
   * minimizing, and that must not cost a quick function its verdict.
   */
  get overtime(): number {
    const { cases, ms } = this.ran;
    const isRed = this.findings.filed.some(({ report }) => report.status === 'new');
    if (this.context.options.runs !== undefined || isRed || cases === 0 || this.figures.cases >= MAX_OVERTIME)
      return 0;
    // The port may decline most of them.
    const needed = shortfallOf(this.figures) * Math.max(1, cases / (1 + this.compared));
    return Math.max(0, Math.min(Math.ceil(needed), Math.floor(((LEAST_MS - ms) * cases) / ms)));
  }

  /** No worker has a piece of it. */
  get isIdle(): boolean {
    return this.jobs.length === 0;
  }

  /** Its first cases can use up its part of a short run while V8 compiles. Unless it is slow, it still gets some random ones. */
  get isOwed(): boolean {
    const { upcoming } = this.plan.schedule;
    const isEarly = typeof upcoming === 'object' && upcoming.kind === 'random' && upcoming.start < OWED_CASES;
    return isEarly && this.spentMs < SLOW_CASE_MS * this.compared;
  }

  /** The failing cases of the work that is done, counted or not. */
  get failing(): number {
    const own = ({ result }: Job): number =>
      !result ? 0 : isHalted(result) ? 1 : 'counts' in result ? (result.counts.failingCases ?? 0) : 0;
    return this.jobs.reduce((sum, job) => sum + own(job), this.figures.failingCases ?? 0);
  }

  /** Does the next piece of work on a worker. */
  async advance(runner: Runner, work: Work): Promise<void> {
    const { overtime } = this;
    const job: Job = { work, journal: [] };
    this.jobs.push(job);
    const guess = this.lastMs;
    this.spentMs += guess;
    try {
      // A worker takes longer to start than a function's whole part of a short run.
      await runner.catalog();
      const started = performance.now();
      await (this.prepared ??= this.gates.prepare(runner, this.state).then((state) => (this.state = state)));
      await this.perform(runner, job, overtime);
      await this.countInOrder(runner);
      this.lastMs = performance.now() - started;
      this.spentMs += this.lastMs - guess;
    } catch (error) {
      this.add({ undecided: error instanceof Abandoned && error.stuck });
      throw error;
    }
  }

  /** Files, as it is, what the run had no time to look into, and writes the reports with their final figures. */
  finish(keepsUnconfirmed: boolean): void {
    for (const job of keepsUnconfirmed ? this.jobs.splice(0) : []) {
      const { work, result, journal } = job;
      const source = this.sourceOf(work);
      if (result && 'counts' in result && !this.ended) {
        // A failure that only the instrumented port has is no finding.
        const isSure = ({ steps, exhausted }: FoundCause): boolean =>
          !result.coverage || steps > 0 || exhausted;
        this.commit(source, result, result.causes.filter(isSure));
        continue;
      }
      const verdict =
        result && isHalted(result) && !this.ended && this.fatalCases.verdictOn(result, this.state);
      this.add({ undecided: verdict === 'undecided' });
      const worse = result && 'check' in result ? result.causes : [];
      this.findings.file(
        [...journal, ...worse, ...(typeof verdict === 'object' ? [verdict] : [])],
        source,
        this.compared,
      );
    }
    this.findings.write(this.compared, true);
    this.add({ undecided: !this.gates.finish(this.state, this.figures) });
  }

  summary(): FunctionSummary {
    const { filed, overflowed } = this.findings;
    return addFigures(this.figures, { divergences: filed.length, moreDivergences: overflowed });
  }

  private add(more: Figures): void {
    this.figures = addFigures(this.figures, more);
  }

  private sourceOf(work: Job['work']): WorkOrigin {
    const { info, corpus } = this.plan;
    const { seed, maxLen, options } = this.context;
    if (work === 'corpus' || work === 'passRecord') return this.gates.stored.map(({ place }) => place);
    const keepsNovel = options.saveCorpus !== undefined;
    return { ...orderOf(info.name, seed, maxLen, work, corpus), keepsNovel };
  }

  private async perform(runner: Runner, job: Job, atLeast = 0): Promise<void> {
    const { state } = this;
    const { work } = job;
    const source = this.sourceOf(work);
    const options = {
      impatient: !this.fatalCases.patient,
      onJournal: (causes: readonly FoundCause[]) => void job.journal.push(...causes),
    };
    if ('unit' in source) job.result = await runner.run('unit', { ...source, state, atLeast }, options);
    else if (work === 'corpus')
      job.result = await runner.run('corpus', { state, entries: this.gates.stored.map(entryOf) }, options);
    else job.result = await runner.run('passRecord', this.gates.recordOrder(state), options);
    job.state = state;
  }

  private async countInOrder(runner: Runner): Promise<void> {
    if (this.counting) return;
    this.counting = true;
    try {
      while (!this.ended && !runner.hurried && this.jobs.at(0)?.result) {
        if (!(await this.count(runner, this.jobs[0]))) return;
        if (runner.hurried || !this.gates.startsRecord(this.figures)) continue;
        this.jobs.unshift({ work: 'passRecord', journal: [] });
        await this.perform(runner, this.jobs[0]);
      }
    } finally {
      this.counting = false;
    }
  }

  /** Does the first job again until it has a result that stands, and takes that in. False when it has none. */
  private async count(runner: Runner, job: Job): Promise<boolean> {
    // A timed run is not repeatable anyway, and has better uses for its time.
    const mayBeStale = this.context.options.runs === undefined;
    for (let firstTry = true; !this.ended && !runner.hurried;) {
      const { work, result, state } = job as Required<Job>;
      const source = this.sourceOf(work);
      if (state !== this.state && (isHalted(result) || !mayBeStale)) await this.perform(runner, job);
      else if (isHalted(result)) {
        const next = await this.fatalCases.after(runner, result, state, source, firstTry);
        if (next.report) this.findings.file([next.report], source, this.compared);
        const isFailing = next.report ?? (next.state !== state && result.version === 'port');
        this.add({ failingCases: isFailing ? 1 : 0, endedEarly: !next.state });
        if (next.note) this.note(next.note);
        firstTry &&= next.note === undefined;
        this.state = next.state ?? state;
        job.result = undefined;
        if (next.state) await this.perform(runner, job, (result.fatal.position ?? 0) + 1);
      } else if ('check' in result) {
        this.add({ passed: result.passRecord });
        await this.gates.takeRecord(runner, this.state, result, this.compared);
        return this.jobs.shift() !== undefined;
      } else {
        const causes = await this.findings.confirm(
          runner,
          state,
          result.causes,
          source,
          result.coverage !== undefined,
        );
        if (causes) {
          this.jobs.shift();
          this.commit(source, result, causes);
          // A case that was kept may be one that hangs.
          if (result.novel && state.skipRules.length === 0 && !runner.hurried)
            await this.save(runner, result.novel);
          return true;
        }
        this.note(
          'a failure of the instrumented port did not recur, so those cases were run again without feedback.',
        );
        Object.assign(job, { work: { ...(work as Unit), kind: 'random' }, journal: [], result: undefined });
        await this.perform(runner, job, result.reached?.cases);
      }
    }
    return false;
  }

  /** Saves those of a unit's new cases that reach what the corpus does not. */
  private async save(runner: Runner, candidates: readonly Case[]): Promise<void> {
    const { chosen } = await runner.run('select', { name: this.state.name, kept: this.corpus, candidates });
    const cases = chosen.map((i) => candidates[i]);
    if (cases.length > 0) saveGrown(this.context.options.saveCorpus as string, cases);
    this.corpus.push(...cases);
    this.add({ savedCases: cases.length });
  }

  private commit(source: WorkOrigin, result: UnitResult, causes: readonly FoundCause[]): void {
    const { unguided, coverage, reached, counts } = result;
    if (unguided)
      this.notes.add(`The port was fuzzed without feedback, since it cannot be instrumented: ${unguided}.`);
    if (coverage) this.coverage = joinCoverage([...this.coverage, ...coverage]);
    this.ran.cases += reached?.cases ?? 0;
    this.ran.ms += reached?.ms ?? 0;
    this.add(counts);
    this.findings.file(causes, source, this.compared);
  }
}
