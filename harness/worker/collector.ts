import { addCounts } from '../base/counts.js';
import { Status } from '../base/status.js';
import { type Case, totalBytes } from '../case/case.js';
import type { Expectation } from '../case/outcome.js';
import type { Judge, Verdict } from '../compare/judge.js';
import type { FoundCause } from '../report/found-cause.js';
import { type Buckets, Fit, fitOf, type FoundCase } from '../triage/buckets.js';
import { type Knowledge, NO_KNOWLEDGE } from '../triage/cause.js';
import { type Harm, harmsOf } from '../triage/harm.js';
import { Isolation } from '../triage/isolate.js';
import { isSkipped, type Version } from '../triage/skip-rules.js';
import { bucketsFor, type Budget, triage } from '../triage/triage.js';
import { failingCaseOf, type Trial } from '../triage/trial.js';
import { foundCauseOf, unshrunk } from './causes.js';
import { addToJournal } from './journal.js';
import type { Deaths, FunctionState, UnitResult } from './protocol.js';
import { type Depth, sampleCauses } from './sample-triage.js';
import { WorkerTrial } from './trial.js';
import type { Workspace } from './workspace.js';

const MAX_REASONS = 50;
const MAX_JOURNALED = 16;

/** One run of the port, and what is needed to judge it. */
export interface CaseContext {
  readonly position: number;
  /** What the baseline did with a case that the port fails. */
  readonly baseline?: Verdict;
  readonly expectation?: Expectation;
  /** It is from the corpus, or was the first in its unit to run some of the port's code. */
  readonly novel?: boolean;
}

/** Counts what becomes of a task's cases, and hands those that fail to triage. */
export class Collector {
  /** The function's fixed sample had been triaged when this began. If not, the task starts again at its first failing case. */
  readonly knowsCauses: boolean;
  passedOver = 0;
  /** The positions of the cases that were declined or passed over. */
  readonly leftOut: number[] = [];
  mended = 0;
  /** The port throws from timers, so shrinking must wait for them. */
  waits = false;
  private failing = 0;
  private readonly harms: Record<string, number> = {};
  /** For each harm that the known list does not accept, the smallest case that did it. */
  private readonly graver = new Map<Harm, FoundCase>();
  private readonly excused: Record<string, number> = {};
  private readonly allowed: Record<string, number> = {};
  private readonly declined = new Map<string, number>();
  private readonly journaled = new Set<string>();
  private readonly knowledge: Knowledge;
  private readonly collected: Buckets;
  private readonly judge: Judge;

  constructor(
    private readonly workspace: Workspace,
    private readonly state: FunctionState,
    depth: Depth,
  ) {
    const knowledge = sampleCauses(workspace, state, depth);
    this.knowsCauses = knowledge !== undefined;
    this.knowledge = knowledge ?? NO_KNOWLEDGE;
    this.collected = bucketsFor(this.knowledge);
    this.judge = workspace.judge(state.name);
  }

  avoids(subject: Case, version: Version): boolean {
    return isSkipped(this.judge.target.contract, subject, this.state.skipRules, version);
  }

  passOver(position: number): void {
    this.passedOver++;
    this.leftOut.push(position);
  }

  add(verdict: Verdict, { position, baseline, expectation, novel }: CaseContext): void {
    const { target, executor } = this.judge;
    if (verdict.declined !== undefined) this.decline(verdict.declined, position);
    const failingCase = failingCaseOf(target.contract, { verdict, baseline });
    if (!failingCase) {
      if (verdict.allowedBy) addCounts(this.allowed, { [verdict.allowedBy]: 1 });
      for (const name of verdict.defect?.names.slice(0, 1) ?? [])
        this.excused[name] = (this.excused[name] ?? 0) + 1;
      return;
    }
    executor.status[Status.Failing] = ++this.failing;
    const foundCase = { ...failingCase, position, expectation };
    for (const harm of harmsOf(verdict)) this.noteHarm(harm, foundCase);
    const fit = this.collected.add(foundCase, novel);
    const { mark, sort } = failingCase.profile;
    if (mark !== 'new' || this.journaled.has(sort) || this.journaled.size >= MAX_JOURNALED) return;
    if (
      fit !== Fit.None &&
      fitOf(
        failingCase.profile,
        this.state.known.map(({ trigger }) => trigger),
      ) !== Fit.None
    )
      return;
    this.journaled.add(sort);
    addToJournal(executor.status, unshrunk(target, foundCase, true));
  }

  async result(deaths: Deaths, budget: Budget): Promise<Omit<UnitResult, 'cases' | 'ran'>> {
    const { workspace, failing, harms, excused, allowed, passedOver, mended } = this;
    const counts = {
      failing,
      harms,
      excused,
      allowed,
      passedOver,
      mended,
      declined: Object.fromEntries(this.declined),
    };
    if (failing === 0) return { ...counts, causes: [], unfinished: false };
    workspace.executor.status[Status.Minimizing] = 1;
    const trial = await new WorkerTrial(workspace, this.state, deaths, { waits: this.waits }).traced();
    const { found, unfinished } = await triage(trial, this.collected, this.knowledge, budget);
    const causes = found.map((one) => foundCauseOf(this.judge.target, one));
    for (const [harm, foundCase] of this.graver) causes.push(await this.graverCause(trial, harm, foundCase));
    return { ...counts, unfinished, causes };
  }

  private noteHarm(harm: Harm, foundCase: FoundCase): void {
    this.harms[harm] = (this.harms[harm] ?? 0) + 1;
    if (foundCase.profile.mark !== 'new' || this.state.acceptedHarms?.includes(harm) !== false) return;
    const rival = this.graver.get(harm);
    if (!rival || totalBytes(foundCase.verdict.subject) < totalBytes(rival.verdict.subject))
      this.graver.set(harm, foundCase);
  }

  /** Triage would take the case for one of an accepted cause, so it is shrunk here, among the cases that do the harm. */
  private async graverCause(trial: Trial, harm: Harm, foundCase: FoundCase): Promise<FoundCause> {
    const run: Trial['run'] = async (subject) => {
      const tried = await trial.run(subject);
      return tried && harmsOf(tried.verdict).includes(harm) ? tried : undefined;
    };
    const isolation = new Isolation(Object.assign(Object.create(trial) as Trial, { run }));
    const shown = await isolation.freely(foundCase);
    const { steps, exhausted } = isolation;
    const cause = { trigger: shown.profile, shown, forms: [], steps, exhausted };
    return { ...foundCauseOf(this.judge.target, { cause, foundCase, cases: this.harms[harm] }), worse: harm };
  }

  private decline(reason: string, position: number): void {
    this.leftOut.push(position);
    const key = this.declined.has(reason) || this.declined.size < MAX_REASONS ? reason : 'other reasons';
    this.declined.set(key, (this.declined.get(key) ?? 0) + 1);
  }
}
