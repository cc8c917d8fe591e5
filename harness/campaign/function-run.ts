import { sumOf } from '../base/counts.js';
import type { Case } from '../case/case.js';
import type { StoredCase } from '../corpus/read.js';
import { saveGrown } from '../corpus/write.js';
import { addCoverage, type Coverage } from '../execute/feedback/coverage.js';
import { SCOPE_START, type Unit } from '../generate/units.js';
import type { FunctionSummary } from '../report/formats/report-schema.js';
import { type Share, Tally } from '../report/tally.js';
import type { Findings, RunContext, Source } from './findings.js';
import { entryOf, orderOf } from './inputs.js';
import type { FunctionPlan } from './plan.js';
import type { Lead, UnitResult } from './protocol.js';
import type { Runner } from './runner.js';
import type { Work } from './schedule.js';

interface Done {
  readonly work: Work;
  readonly result: UnitResult;
  readonly leads: readonly Lead[];
}

/** The machine can stall or kill a worker by itself. Such a death is the port's only if it happens again. */
function mayBeTheMachines({ suspect }: Lead): boolean {
  return (
    suspect.finding.kind === 'hang' ||
    /^crash \((the C )?is killed by SIG(KILL|TERM|INT|HUP)/.test(suspect.failure)
  );
}

/** The budget for minimizing the failing cases of one function's corpus. */
const CORPUS_STEPS = 50_000;
/** A unit that fails in many forms gets a larger budget, so that each is looked at. */
const STEPS_FOR_A_FORM = 150;

/**
 * One function's share of a run. Its units may finish in any order on any worker, but they are counted in their
 * own order, so the result is the same for any number of workers.
 */
export class FunctionRun {
  readonly tally: Tally;
  /** Time that workers have spent here, with a guess for what is in hand. */
  spentMs = 0;
  ended = false;
  readonly notes = new Set<string>();
  readonly coverage = new Map<string, Coverage>();
  private issued = 0;
  private counted = 0;
  private counting = false;
  private lastMs = 1;
  private readonly done = new Map<number, Done>();
  private readonly saved: Case[] = [];

  constructor(
    readonly plan: FunctionPlan,
    readonly findings: Findings,
    private readonly context: RunContext,
  ) {
    this.tally = new Tally(plan.scope.map(({ description, size }) => ({ what: description, of: size })));
  }

  /** Does the next piece of work on a worker. */
  async advance(runner: Runner, work: Work): Promise<void> {
    const turn = this.issued++;
    const [guess, started] = [this.lastMs, performance.now()];
    this.spentMs += guess;
    this.done.set(turn, await this.perform(runner, work));
    await this.countInOrder(runner);
    this.lastMs = performance.now() - started;
    this.spentMs += this.lastMs - guess;
  }

  summary(): FunctionSummary {
    const { library, omissions } = this.plan.info;
    return {
      ...this.tally.summary(this.findings.filed.length),
      oracle: library === 'glibc' ? undefined : library,
      notCompared: omissions.length > 0 ? [...omissions] : undefined,
      endedEarly: this.ended || undefined,
      moreDivergences: this.findings.overflowed || undefined,
    };
  }

  private sourceOf(work: Work): Source {
    const { info, corpus } = this.plan;
    const { seed, maxLen, options } = this.context;
    if (work === 'corpus') return this.replayed.map(({ place }) => place);
    return { ...orderOf(info.name, seed, maxLen, work, corpus), harvest: options.saveCorpus !== undefined };
  }

  private get replayed(): StoredCase[] {
    return [...this.plan.known.stillFailing, ...this.plan.corpus];
  }

  /** Saves those of a unit's finds that reach what the corpus does not. */
  private async save(runner: Runner, candidates: readonly Case[], folder: string): Promise<void> {
    const kept = [...this.plan.corpus.map(({ subject }) => subject), ...this.saved];
    const { chosen } = await runner.run('select', { name: this.plan.info.name, kept, candidates });
    if (chosen.length === 0) return;
    const cases = chosen.map((i) => candidates[i]);
    saveGrown(folder, cases);
    this.saved.push(...cases);
    this.tally.add({ savedCases: cases.length });
  }

  private async perform(runner: Runner, work: Work): Promise<Done> {
    const { name } = this.plan.info;
    const source = this.sourceOf(work);
    const result = await ('unit' in source
      ? runner.run('unit', source)
      : runner.run('corpus', { name, entries: this.replayed.map(entryOf) }));
    if (result.suspects.length === 0 || this.ended) return { work, result, leads: [] };
    const forms = new Set(result.suspects.map(({ form }) => form)).size;
    const budget =
      work === 'corpus'
        ? CORPUS_STEPS
        : (work.kind === 'guided' ? 2000 : 400) + work.count / 32 + STEPS_FOR_A_FORM * (forms - 1);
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
    const { name } = this.plan.info;
    const guided = work !== 'corpus' && result.coverage !== undefined;
    for (const lead of leads) {
      if (
        await this.findings.consider(
          runner,
          lead,
          this.sourceOf(work),
          guided || (firstTry && mayBeTheMachines(lead)),
        )
      )
        continue;
      const what = guided
        ? 'a failure of the instrumented port'
        : `once, a worker ${(lead.suspect.finding.expected.failure ?? lead.suspect.finding.actual.failure)?.message}. That`;
      this.notes.add(
        `${name}: ${what} did not recur, so those cases were run again${guided ? ' without feedback' : ''}.`,
      );
      return this.count(
        runner,
        await this.perform(runner, guided ? { ...work, kind: 'random' } : work),
        guided,
      );
    }
    const unguided =
      result.unguided ?? (result.coverage?.length === 0 ? 'its code lies outside its own files' : undefined);
    if (unguided)
      this.notes.add(`The port was fuzzed without feedback, since it cannot be instrumented: ${unguided}.`);
    addCoverage(this.coverage, result.coverage);
    this.tally.add({
      ...this.casesOf(work, result),
      compared: result.ran - sumOf(result.declined),
      declined: result.declined,
      failingCases: result.failing,
      excused: result.excused,
      boundaries: result.boundaries,
    });
    this.ended = result.suspects.some(({ fatal }) => fatal);
    const { saveCorpus } = this.context.options;
    if (saveCorpus !== undefined && result.harvest && !this.ended)
      await this.save(runner, result.harvest, saveCorpus);
  }

  private casesOf(work: Work, { cases, coverage }: UnitResult): Share {
    if (work === 'corpus') return { corpusCases: cases };
    return work.kind === 'scope'
      ? { scope: this.scopeShare(work, cases) }
      : { cases, guidedCases: coverage ? cases : 0 };
  }

  /** How many of a unit's first cases lie in each part of the scope. */
  private scopeShare({ start }: Unit, cases: number): { cases: number }[] {
    let from = start - SCOPE_START;
    return this.plan.scope.map(({ size }) => {
      const inside = Math.max(0, Math.min(size, from + cases) - Math.max(0, from));
      from -= size;
      return { cases: inside };
    });
  }
}
