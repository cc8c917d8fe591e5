import { addCounts, sortedCounts } from '../base/counts.js';
import type { StoredCase } from '../corpus/read.js';
import type { Unit } from '../generate/units.js';
import type { FunctionSummary } from '../report/formats/report-schema.js';
import type { Findings, RunContext, Source } from './findings.js';
import { entryOf } from './inputs.js';
import type { FunctionInfo, Lead, UnitResult } from './protocol.js';
import type { Runner } from './runner.js';

type Work = Unit | 'corpus';

interface Done {
  readonly work: Work;
  readonly result: UnitResult;
  readonly leads: readonly Lead[];
}

/** The machine can stall or kill a worker by itself. Such a death is the port's only if it happens again. */
function mayBeTheMachines({ suspect }: Lead): boolean {
  return (
    suspect.finding.kind === 'hang' || /^crash \(is killed by SIG(KILL|TERM|INT|HUP)/.test(suspect.failure)
  );
}

/**
 * One function's share of a run. Its units may finish in any order on any worker, but they are counted in their
 * own order, so the result is the same for any number of workers.
 */
export class FunctionRun {
  cases = 0;
  /** Time that workers have spent here, with a guess for what is in hand. */
  spentMs = 0;
  ended = false;
  readonly notes: string[] = [];
  private corpusCases = 0;
  private failingCases = 0;
  private readonly excused: Record<string, number> = {};
  private upcoming: Work | undefined;
  private issued = 0;
  private counted = 0;
  private counting = false;
  private lastMs = 1;
  private readonly done = new Map<number, Done>();
  /** How many generated units have been handed out. */
  unitsIssued = 0;

  constructor(
    readonly info: FunctionInfo,
    private readonly units: Iterator<Unit, undefined>,
    private readonly corpus: readonly StoredCase[],
    readonly findings: Findings,
    private readonly context: RunContext,
  ) {
    this.upcoming = corpus.length > 0 ? 'corpus' : units.next().value;
  }

  get hasWork(): boolean {
    return !this.ended && this.upcoming !== undefined;
  }

  get awaitsCorpus(): boolean {
    return this.upcoming === 'corpus';
  }

  /** Does the next piece of work on a worker. */
  async advance(runner: Runner): Promise<void> {
    const work = this.upcoming as Work;
    const turn = this.issued++;
    this.upcoming = this.units.next().value;
    if (work !== 'corpus') this.unitsIssued++;
    const [guess, started] = [this.lastMs, performance.now()];
    this.spentMs += guess;
    this.done.set(turn, await this.perform(runner, work));
    await this.countInOrder(runner);
    this.lastMs = performance.now() - started;
    this.spentMs += this.lastMs - guess;
  }

  summary(): FunctionSummary {
    return {
      cases: this.cases,
      divergences: this.findings.filed.length,
      failingCases: this.failingCases || undefined,
      corpusCases: this.corpusCases || undefined,
      excused: sortedCounts(this.excused),
      oracle: this.info.library === 'glibc' ? undefined : this.info.library,
      endedEarly: this.ended || undefined,
      moreDivergences: this.findings.overflowed || undefined,
    };
  }

  private sourceOf(work: Work): Source {
    const { seed, maxLen } = this.context;
    return work === 'corpus'
      ? this.corpus.map(({ place }) => place)
      : { name: this.info.name, seed, maxLen, unit: work };
  }

  private async perform(runner: Runner, work: Work): Promise<Done> {
    const { name } = this.info;
    const source = this.sourceOf(work);
    const result = await ('unit' in source
      ? runner.run('unit', source)
      : runner.run('corpus', { name, entries: this.corpus.map(entryOf) }));
    if (result.suspects.length === 0 || this.ended) return { work, result, leads: [] };
    const budget = work === 'corpus' ? Infinity : 600 + work.count / 32;
    return { work, result, leads: await runner.run('triage', { name, suspects: result.suspects, budget }) };
  }

  private async countInOrder(runner: Runner): Promise<void> {
    if (this.counting) return;
    this.counting = true;
    try {
      for (let next; !this.ended && (next = this.done.get(this.counted)); this.done.delete(this.counted++))
        await this.count(runner, next, true);
    } finally {
      this.counting = false;
    }
  }

  private async count(runner: Runner, { work, result, leads }: Done, firstTry: boolean): Promise<void> {
    for (const lead of leads) {
      if (await this.findings.consider(runner, lead, this.sourceOf(work), firstTry && mayBeTheMachines(lead)))
        continue;
      this.notes.push(
        `${this.info.name}: once, the port ${lead.suspect.finding.actual.failure?.message}. That did not recur, so the cases were run again.`,
      );
      return this.count(runner, await this.perform(runner, work), false);
    }
    if (work === 'corpus') this.corpusCases += result.cases;
    else this.cases += result.cases;
    this.failingCases += result.failing;
    addCounts(this.excused, result.excused);
    this.ended = result.suspects.some(({ fatal }) => fatal);
  }
}
