import type { Counts } from '../base/counts.js';
import { Status } from '../base/status.js';
import { type Case, totalBytes } from '../case/case.js';
import type { Expectation } from '../case/outcome.js';
import type { Target } from '../execute/executor.js';
import type { Coverage } from '../load/probes/coverage.js';
import type { Figures } from '../report/figures.js';
import type { FoundCause } from '../report/found-cause.js';
import { type Buckets, Fit, fitOf, type FoundCase } from '../triage/buckets.js';
import { asItIs, type Knowledge, NO_KNOWLEDGE } from '../triage/cause.js';
import { type Harm, harmsOf } from '../triage/harm.js';
import { Isolation } from '../triage/isolate.js';
import { bucketsFor, type Budget, triage } from '../triage/triage.js';
import { failingCaseOf, type Tried } from '../triage/trial.js';
import { foundCauseOf, unshrunk } from './causes.js';
import { addToJournal } from './journal.js';
import type { FunctionState } from './protocol.js';
import { type Depth, sampleCauses } from './sample-triage.js';
import { WorkerTrial } from './trial.js';
import type { Workspace } from './workspace.js';

const MAX_REASONS = 50;
const MAX_JOURNALED = 16;

/** What a unit, or the corpus, came to. */
export interface UnitResult {
  /** What it adds to the function's figures. */
  readonly counts: Figures;
  readonly causes: readonly FoundCause[];
  /** Of a unit: how many of its positions were reached, and how long that took without minimizing. */
  readonly reached?: { readonly cases: number; readonly ms: number };
  /** Of a guided unit: what did not run, or why the unit went without feedback. */
  readonly coverage?: readonly Coverage[];
  readonly unguided?: string;
  /** The guided cases that reached something new, where the order asks for them. */
  readonly novel?: readonly Case[];
}

/** Counts what becomes of a task's cases, and hands those that fail to triage. */
export class Collector {
  /** The function's fixed sample had been triaged when this began. If not, the task starts again at its first failing case. */
  readonly knowsCauses: boolean;
  /** The positions of the cases that were declined or passed over. */
  readonly leftOut: number[] = [];
  /** The cases that the baseline fails and the port passes. */
  mended = 0;
  /** The port throws from timers, so shrinking must wait for them. */
  waits = false;
  private passedOver = 0;
  private failingCases = 0;
  private readonly tables: Record<'harms' | 'excused' | 'allowed' | 'declined', Counts> = {
    harms: {},
    excused: {},
    allowed: {},
    declined: {},
  };
  /** For each harm that the known list does not accept, the smallest case that did it. */
  private readonly graver = new Map<Harm, FoundCase>();
  private readonly journaled = new Set<string>();
  private readonly knowledge: Knowledge;
  private readonly collected: Buckets;
  private readonly target: Target;

  constructor(
    private readonly workspace: Workspace,
    private readonly state: FunctionState,
    depth: Depth,
  ) {
    const knowledge = sampleCauses(workspace, state, depth);
    this.knowsCauses = knowledge !== undefined;
    this.knowledge = knowledge ?? NO_KNOWLEDGE;
    this.collected = bucketsFor(this.knowledge);
    this.target = workspace.judge(state.name).target;
  }

  passOver(position: number): void {
    this.passedOver++;
    this.leftOut.push(position);
  }

  /** A case is `novel` if it is from the corpus, or was the first of its unit to run some of the port's code. */
  add(tried: Tried, position: number, novel = false, expectation?: Expectation): void {
    const { declined, allowedBy, defect } = tried.verdict;
    if (declined !== undefined) this.decline(declined, position);
    const failingCase = failingCaseOf(this.target.contract, tried);
    if (!failingCase) {
      this.count('allowed', allowedBy);
      return this.count('excused', defect?.names[0]);
    }
    this.workspace.executor.status[Status.Failing] = ++this.failingCases;
    const foundCase = { ...failingCase, position, expectation };
    for (const harm of harmsOf(tried.verdict)) this.noteHarm(harm, foundCase);
    this.journal(foundCase, this.collected.add(foundCase, novel));
  }

  /** `cases` is how many defined cases the task came to. */
  async result(cases: number, budget: Budget, part: 'corpus' | 'scope'): Promise<UnitResult> {
    const { workspace, state, failingCases, passedOver, tables } = this;
    const mended = state.hasBaseline ? { corpus: 0, scope: 0, [part]: this.mended } : undefined;
    const counts = { ...tables, failingCases, passedOver, mended, compared: cases - this.leftOut.length };
    if (failingCases === 0) return { counts, causes: [] };
    workspace.executor.status[Status.Minimizing] = 1;
    const trial = await new WorkerTrial(workspace, state, { waits: this.waits }).traced();
    const { found, unfinished } = await triage(trial, this.collected, this.knowledge, budget);
    const causes = found.map((own) => foundCauseOf(this.target, own.cause, own.foundCase, own.cases));
    for (const [harm, foundCase] of this.graver) {
      // Triage would take the case for one of an accepted cause, so it is shrunk among the cases that do the harm.
      const isolation = new Isolation(trial);
      const shown = await isolation.freely(foundCase, ({ verdict }) => harmsOf(verdict).includes(harm));
      const cause = { ...asItIs(shown, isolation.exhausted), steps: isolation.steps };
      causes.push({ ...foundCauseOf(this.target, cause, foundCase, tables.harms[harm]), worse: harm });
    }
    return { counts: { ...counts, moreDivergences: unfinished }, causes };
  }

  private count(table: keyof Collector['tables'], key: string | undefined): void {
    const counts = this.tables[table];
    if (key !== undefined) counts[key] = (Object.hasOwn(counts, key) ? counts[key] : 0) + 1;
  }

  private decline(reason: string, position: number): void {
    const { declined } = this.tables;
    const hasRoom = Object.hasOwn(declined, reason) || Object.keys(declined).length < MAX_REASONS;
    this.count('declined', hasRoom ? reason : 'other reasons');
    this.leftOut.push(position);
  }

  private noteHarm(harm: Harm, foundCase: FoundCase): void {
    this.count('harms', harm);
    if (foundCase.profile.mark !== 'new' || this.state.acceptedHarms?.includes(harm) !== false) return;
    const rival = this.graver.get(harm);
    if (!rival || totalBytes(foundCase.verdict.subject) < totalBytes(rival.verdict.subject))
      this.graver.set(harm, foundCase);
  }

  /** The first new case of each sort is written down at once, in case the worker is killed before it answers. */
  private journal(foundCase: FoundCase, fit: Fit): void {
    const { profile } = foundCase;
    if (profile.mark !== 'new' || this.journaled.has(profile.sort) || this.journaled.size >= MAX_JOURNALED)
      return;
    const accepted = this.state.known.map(({ trigger }) => trigger);
    if (fit !== Fit.None && fitOf(profile, accepted) !== Fit.None) return;
    this.journaled.add(profile.sort);
    addToJournal(this.workspace.executor.status, unshrunk(this.target, foundCase, true));
  }
}
