import type { StoredCase } from '../corpus/read.js';
import type { FunctionSummary } from '../formats/summary-schema.js';
import { shortfallOf } from '../gate/verdict.js';
import type { Unit } from '../generate/units.js';
import { addCoverage, type Coverage } from '../load/probes/coverage.js';
import type { FoundCause } from '../report/found-cause.js';
import { Tally } from '../report/tally.js';
import { HARMS } from '../triage/harm.js';
import type { UnitResult } from '../worker/collector.js';
import { type FunctionState, type Halted, isHalted } from '../worker/protocol.js';
import type { RecordResult } from '../worker/record-passes.js';
import { CorpusGrowth } from './corpus-growth.js';
import { FatalCases } from './fatal-cases.js';
import type { Findings } from './findings.js';
import { entryOf, orderOf } from './inputs.js';
import { hasBaseline } from './options.js';
import { PassRecording } from './pass-recording.js';
import type { FunctionPlan, RunContext } from './plan.js';
import { prepare } from './preparation.js';
import { Abandoned, type Runner } from './runner.js';
import type { Work, WorkOrigin } from './schedule.js';

/** A piece of work, from when it is handed out until it is counted. */
interface Piece {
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
  readonly tally: Tally;
  /** Time that workers have spent here, with a guess for what is in hand. */
  spentMs = 0;
  ended = false;
  undecided = false;
  readonly notes = new Set<string>();
  readonly coverage = new Map<string, Coverage>();
  private state: FunctionState;
  private prepared: Promise<void> | undefined;
  private readonly pieces: Piece[] = [];
  private counting = false;
  /** The stored cases that run first. */
  private replayed: readonly StoredCase[] = [];
  private lastMs = 1;
  /** The cases of its units, and the time that they took without minimizing. */
  private readonly ran = { cases: 0, ms: 0 };
  private unfinished = false;
  private readonly recording: PassRecording;
  private readonly fatalCases = new FatalCases();
  private readonly growth: CorpusGrowth;

  constructor(
    readonly plan: FunctionPlan,
    readonly findings: Findings,
    private readonly context: RunContext,
  ) {
    const parts = plan.scope.map(({ description, size }) => ({ what: description, of: size }));
    this.tally = new Tally(parts, plan.scope.find(({ everyCall }) => everyCall)?.size);
    this.growth = new CorpusGrowth(plan, context.options.saveCorpus);
    this.recording = new PassRecording(plan, context.options);
    const extent = Math.min(WHOLE_EXTENT, context.options.runs ?? Infinity);
    this.state = {
      name: plan.info.name,
      maxLen: context.maxLen,
      extent,
      hasBaseline: false,
      known: [],
      skipRules: [],
    };
  }

  /** A hang or a crash is being looked into, and more work would only meet it again. */
  get blocked(): boolean {
    return !this.ended && this.pieces.some(({ result }) => result && isHalted(result));
  }

  /**
   * How many more cases it gets although the time is up. A run may reach a function late, or spend all its time on
   * minimizing, and that must not cost a quick function its verdict.
   */
  get overtime(): number {
    const { cases, ms } = this.ran;
    const isRed = this.findings.filed.some(({ report }) => report.status === 'new');
    if (this.context.options.runs !== undefined || isRed || cases === 0 || this.tally.cases >= MAX_OVERTIME)
      return 0;
    // The port may decline most of them.
    const needed = shortfallOf(this.tally.summary(0)) * Math.max(1, cases / (1 + this.tally.compared));
    return Math.max(0, Math.min(Math.ceil(needed), Math.floor(((LEAST_MS - ms) * cases) / ms)));
  }

  /** No worker has a piece of it. */
  get isIdle(): boolean {
    return this.pieces.length === 0;
  }

  /** Its first cases can use up its part of a short run while V8 compiles. Unless it is slow, it still gets some random ones. */
  get isOwed(): boolean {
    const { upcoming } = this.plan.schedule;
    const isEarly = typeof upcoming === 'object' && upcoming.kind === 'random' && upcoming.start < OWED_CASES;
    return isEarly && this.spentMs < SLOW_CASE_MS * this.tally.compared;
  }

  /** The failing cases of the work that is done, counted or not. */
  get failing(): number {
    const own = ({ result }: Piece): number =>
      !result ? 0 : isHalted(result) ? 1 : 'counts' in result ? (result.counts.failingCases ?? 0) : 0;
    return this.pieces.reduce((sum, piece) => sum + own(piece), this.tally.failingCases);
  }

  /** Does the next piece of work on a worker. */
  async advance(runner: Runner, work: Work): Promise<void> {
    const { overtime } = this;
    const piece: Piece = { work, journal: [] };
    this.pieces.push(piece);
    const guess = this.lastMs;
    this.spentMs += guess;
    try {
      // A worker takes longer to start than a function's whole part of a short run.
      await runner.catalog();
      const started = performance.now();
      await (this.prepared ??= this.prepare(runner));
      await this.perform(runner, piece, overtime);
      await this.countInOrder(runner);
      this.lastMs = performance.now() - started;
      this.spentMs += this.lastMs - guess;
    } catch (error) {
      this.undecided ||= error instanceof Abandoned && error.stuck;
      throw error;
    }
  }

  /** Files, as it is, what the run had no time to look into, and writes the reports with their final figures. */
  finish(keepsUnconfirmed: boolean): void {
    for (const piece of keepsUnconfirmed ? this.pieces.splice(0) : []) {
      const { work, result, journal } = piece;
      const source = this.sourceOf(work);
      if (work !== 'passRecord' && result && 'counts' in result && !this.ended) {
        // A failure that only the instrumented port has is no finding.
        this.commit(
          work,
          result,
          result.causes.filter(({ steps, exhausted }) => !result.coverage || steps > 0 || exhausted),
        );
        continue;
      }
      const verdict =
        result && isHalted(result) && !this.ended ? this.fatalCases.verdictOn(result, this.state) : undefined;
      this.undecided ||= verdict === 'undecided';
      const worse = result && 'check' in result ? result.causes : [];
      const causes = [...journal, ...worse, ...(typeof verdict === 'object' ? [verdict] : [])];
      this.findings.file(causes, source, this.tally.compared);
    }
    this.findings.write(this.tally.compared, true);
    const { entries } = this.findings;
    if (!this.ended && this.recording.isOwed(this.state, this.tally)) {
      this.undecided = true;
      this.notes.add(
        `${this.state.name}: the time ran out before it was held to all that the accepted run got right.`,
      );
    }
    if (entries.ignoresHarms && this.tally.summary(0).harms?.['stray-write'])
      this.notes.add(
        `${this.state.name}: the known list does not say whether its stray writes were accepted, so they do not count as new. To have them checked, delete its entries and its pass record, and accept a run again.`,
      );
  }

  summary(): FunctionSummary {
    const { info, missing } = this.plan;
    const figures = this.tally.summary(this.findings.filed.length);
    const { passRecord } = this.recording;
    const harms = HARMS.filter((harm) => figures.harms?.[harm] || passRecord?.harms?.includes(harm));
    return {
      ...figures,
      missing: missing || undefined,
      oracle: info.library === 'glibc' ? undefined : info.library,
      notCompared: info.omissions.length > 0 ? [...info.omissions] : undefined,
      endedEarly: this.ended || undefined,
      undecided: this.undecided || undefined,
      moreDivergences: this.findings.overflowed || this.unfinished || undefined,
      passed: passRecord && { ...passRecord, harms },
    };
  }

  private async prepare(runner: Runner): Promise<void> {
    const { plan, findings, context } = this;
    const { state, failing, causes, note } = await prepare(
      runner,
      plan,
      findings.entries,
      this.state,
      hasBaseline(context.options),
    );
    if (note) this.notes.add(note);
    this.replayed = [...failing, ...plan.corpus];
    this.state = state;
    this.findings.file(causes, [], 0);
  }

  private sourceOf(work: Piece['work']): WorkOrigin {
    const { info, corpus } = this.plan;
    const { seed, maxLen, options } = this.context;
    if (work === 'corpus' || work === 'passRecord') return this.replayed.map(({ place }) => place);
    return {
      ...orderOf(info.name, seed, maxLen, work, corpus),
      keepsNovel: options.saveCorpus !== undefined,
    };
  }

  private async perform(runner: Runner, piece: Piece, atLeast = 0): Promise<void> {
    const { state } = this;
    const { work } = piece;
    const source = this.sourceOf(work);
    const options = {
      impatient: !this.fatalCases.patient,
      onJournal: (causes: readonly FoundCause[]) => void piece.journal.push(...causes),
    };
    if ('unit' in source) piece.result = await runner.run('unit', { ...source, state, atLeast }, options);
    else if (work === 'corpus')
      piece.result = await runner.run('corpus', { state, entries: this.replayed.map(entryOf) }, options);
    else piece.result = await runner.run('passRecord', this.recording.order(state), options);
    piece.state = state;
  }

  private async countInOrder(runner: Runner): Promise<void> {
    if (this.counting) return;
    this.counting = true;
    try {
      while (!this.ended && !runner.hurried && this.pieces.at(0)?.result) {
        if (!(await this.count(runner, this.pieces[0]))) return;
        if (runner.hurried || !this.recording.begins(this.tally.notPassed)) continue;
        this.pieces.unshift({ work: 'passRecord', journal: [] });
        await this.perform(runner, this.pieces[0]);
      }
    } finally {
      this.counting = false;
    }
  }

  /** Does the first piece again until it has a result that stands, and takes that in. False when it has none. */
  private async count(runner: Runner, piece: Piece): Promise<boolean> {
    // A timed run is not repeatable anyway, and has better uses for its time.
    const mayBeStale = this.context.options.runs === undefined;
    for (let firstTry = true; !this.ended && !runner.hurried;) {
      const { work, result, state } = piece as Required<Piece>;
      const source = this.sourceOf(work);
      if (state !== this.state && (isHalted(result) || !mayBeStale)) await this.perform(runner, piece);
      else if (isHalted(result)) {
        const next = await this.fatalCases.after(runner, result, state, source, firstTry);
        if (next.report) this.findings.file([next.report], source, this.tally.compared);
        if (next.report || (next.state !== state && result.version === 'port'))
          this.tally.add({ failingCases: 1 });
        if (next.note) this.notes.add(next.note);
        firstTry &&= next.note === undefined;
        this.state = next.state ?? state;
        this.ended = !next.state;
        piece.result = undefined;
        if (next.state) await this.perform(runner, piece, (result.fatal.position ?? 0) + 1);
      } else if ('passRecord' in result) {
        this.findings.file(await this.recording.take(runner, this.state, result), [], this.tally.compared);
        this.findings.entries.check = result.check;
        if (this.recording.note) this.notes.add(this.recording.note);
        return this.pieces.shift() !== undefined;
      } else {
        const unit = work as Work;
        const guided = unit !== 'corpus' && result.coverage !== undefined;
        const causes = await this.findings.confirm(runner, state, result.causes, source, guided);
        if (causes) {
          this.pieces.shift();
          this.commit(unit, result, causes);
          // A case that was kept may be one that hangs.
          if (state.skipRules.length === 0)
            this.tally.add({ savedCases: await this.growth.save(runner, result.novel) });
          return true;
        }
        this.notes.add(
          `${state.name}: a failure of the instrumented port did not recur, so those cases were run again without feedback.`,
        );
        piece.work = { ...(unit as Unit), kind: 'random' };
        piece.journal = [];
        piece.result = undefined;
        await this.perform(runner, piece, result.reached?.cases);
      }
    }
    return false;
  }

  private commit(work: Work, result: UnitResult, causes: readonly FoundCause[]): void {
    const unguided =
      result.unguided ??
      (result.coverage?.every(({ entered }) => entered === false)
        ? 'its code is built in, or lies in too large a package'
        : undefined);
    if (unguided)
      this.notes.add(`The port was fuzzed without feedback, since it cannot be instrumented: ${unguided}.`);
    addCoverage(this.coverage, result.coverage);
    this.unfinished ||= result.unfinished;
    this.ran.cases += result.reached?.cases ?? 0;
    this.ran.ms += result.reached?.ms ?? 0;
    this.tally.add(result.counts);
    this.findings.file(causes, this.sourceOf(work), this.tally.compared);
  }
}
