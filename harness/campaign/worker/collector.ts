import { addCounts } from '../../base/counts.js';
import type { Case } from '../../case/case.js';
import type { Expectation } from '../../case/outcome.js';
import type { Judge, Verdict } from '../../compare/judge.js';
import { Status } from '../../execute/status.js';
import { isHazardous, type Version } from '../../triage/hazards.js';
import { Fit, fitOf, type Pile } from '../../triage/pile.js';
import { type Knowledge, NO_KNOWLEDGE } from '../../triage/cause.js';
import { type Budget, pileFor, triage } from '../../triage/triage.js';
import { specimenOf } from '../../triage/trial.js';
import { jot } from '../journal.js';
import type { Deaths, Lore, UnitResult } from '../protocol.js';
import { Laboratory } from './laboratory.js';
import { leadOf, rawLead } from './leads.js';
import { type Depth, surveyed } from './survey.js';
import type { Workspace } from './workspace.js';

const MAX_REASONS = 50;
const MAX_JOTTED = 16;

/** One run of the port, and what is needed to judge it. */
export interface Sighting {
  readonly position: number;
  /** What the baseline did with a case that the port fails. */
  readonly baseline?: Verdict;
  readonly expectation?: Expectation;
  /** It is from the corpus, or was the first in its unit to run some of the port's code. */
  readonly novel?: boolean;
}

/** Counts what becomes of a task's cases, and hands those that fail to triage. */
export class Collector {
  /** The function's survey had been made when this began. Otherwise, a failing case calls for a new start. */
  readonly surveyed: boolean;
  passedOver = 0;
  mended = 0;
  /** The port throws from timers, so shrinking must wait for them. */
  waits = false;
  private failing = 0;
  private readonly excused: Record<string, number> = {};
  private readonly allowed: Record<string, number> = {};
  private readonly declined = new Map<string, number>();
  private readonly jotted = new Set<string>();
  private readonly knowledge: Knowledge;
  private readonly pile: Pile;
  private readonly judge: Judge;

  constructor(
    private readonly workspace: Workspace,
    private readonly lore: Lore,
    depth: Depth,
  ) {
    const knowledge = surveyed(workspace, lore, depth);
    this.surveyed = knowledge !== undefined;
    this.knowledge = knowledge ?? NO_KNOWLEDGE;
    this.pile = pileFor(this.knowledge);
    this.judge = workspace.judge(lore.name);
  }

  avoids(subject: Case, version: Version): boolean {
    return isHazardous(this.judge.target.contract, subject, this.lore.hazards, version);
  }

  add(verdict: Verdict, { position, baseline, expectation, novel }: Sighting): void {
    const { target, executor } = this.judge;
    if (verdict.declined !== undefined) this.decline(verdict.declined);
    const specimen = specimenOf(target.contract, { verdict, baseline });
    if (!specimen) {
      if (verdict.allowedBy) addCounts(this.allowed, { [verdict.allowedBy]: 1 });
      for (const name of verdict.defect?.names.slice(0, 1) ?? [])
        this.excused[name] = (this.excused[name] ?? 0) + 1;
      return;
    }
    executor.status[Status.Failing] = ++this.failing;
    const suspect = { ...specimen, position, expectation };
    const fit = this.pile.add(suspect, novel);
    const { mark, sort } = specimen.profile;
    if (mark !== 'new' || this.jotted.has(sort) || this.jotted.size >= MAX_JOTTED) return;
    if (
      fit !== Fit.None &&
      fitOf(
        specimen.profile,
        this.lore.known.map(({ trigger }) => trigger),
      ) !== Fit.None
    )
      return;
    this.jotted.add(sort);
    jot(executor.status, rawLead(target, suspect, true));
  }

  async result(deaths: Deaths, budget: Budget): Promise<Omit<UnitResult, 'cases' | 'ran'>> {
    const { workspace, failing, excused, allowed, passedOver, mended } = this;
    const counts = {
      failing,
      excused,
      allowed,
      passedOver,
      mended,
      declined: Object.fromEntries(this.declined),
    };
    if (failing === 0) return { ...counts, leads: [], unfinished: false };
    workspace.executor.status[Status.Minimizing] = 1;
    const trial = await new Laboratory(workspace, this.lore, deaths, { waits: this.waits }).traced();
    const { found, unfinished } = await triage(trial, this.pile, this.knowledge, budget);
    return { ...counts, unfinished, leads: found.map((one) => leadOf(this.judge.target, one)) };
  }

  private decline(reason: string): void {
    const key = this.declined.has(reason) || this.declined.size < MAX_REASONS ? reason : 'other reasons';
    this.declined.set(key, (this.declined.get(key) ?? 0) + 1);
  }
}
