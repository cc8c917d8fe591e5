import { addCounts } from '../base/counts.js';
import { Status } from '../base/status.js';
import { type Case, totalBytes } from '../case/case.js';
import type { Expectation } from '../case/outcome.js';
import type { Judge, Verdict } from '../compare/judge.js';
import type { Lead } from '../report/lead.js';
import { type Knowledge, NO_KNOWLEDGE } from '../triage/cause.js';
import { type Harm, harmsOf } from '../triage/harm.js';
import { isHazardous, type Version } from '../triage/hazards.js';
import { Isolation } from '../triage/isolate.js';
import { Fit, fitOf, type Pile, type Suspect } from '../triage/pile.js';
import { type Budget, pileFor, triage } from '../triage/triage.js';
import { specimenOf, type Trial } from '../triage/trial.js';
import { jot } from './journal.js';
import { Laboratory } from './laboratory.js';
import { leadOf, rawLead } from './leads.js';
import type { Deaths, Lore, UnitResult } from './protocol.js';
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
  /** The positions of the cases that were declined or passed over. */
  readonly leftOut: number[] = [];
  mended = 0;
  /** The port throws from timers, so shrinking must wait for them. */
  waits = false;
  private failing = 0;
  private readonly harms: Record<string, number> = {};
  /** For each harm that the known list does not accept, the smallest case that did it. */
  private readonly graver = new Map<Harm, Suspect>();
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

  passOver(position: number): void {
    this.passedOver++;
    this.leftOut.push(position);
  }

  add(verdict: Verdict, { position, baseline, expectation, novel }: Sighting): void {
    const { target, executor } = this.judge;
    if (verdict.declined !== undefined) this.decline(verdict.declined, position);
    const specimen = specimenOf(target.contract, { verdict, baseline });
    if (!specimen) {
      if (verdict.allowedBy) addCounts(this.allowed, { [verdict.allowedBy]: 1 });
      for (const name of verdict.defect?.names.slice(0, 1) ?? [])
        this.excused[name] = (this.excused[name] ?? 0) + 1;
      return;
    }
    executor.status[Status.Failing] = ++this.failing;
    const suspect = { ...specimen, position, expectation };
    for (const harm of harmsOf(verdict)) this.noteHarm(harm, suspect);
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
    if (failing === 0) return { ...counts, leads: [], unfinished: false };
    workspace.executor.status[Status.Minimizing] = 1;
    const trial = await new Laboratory(workspace, this.lore, deaths, { waits: this.waits }).traced();
    const { found, unfinished } = await triage(trial, this.pile, this.knowledge, budget);
    const leads = found.map((one) => leadOf(this.judge.target, one));
    for (const [harm, suspect] of this.graver) leads.push(await this.graverLead(trial, harm, suspect));
    return { ...counts, unfinished, leads };
  }

  private noteHarm(harm: Harm, suspect: Suspect): void {
    this.harms[harm] = (this.harms[harm] ?? 0) + 1;
    if (suspect.profile.mark !== 'new' || this.lore.acceptedHarms?.includes(harm) !== false) return;
    const rival = this.graver.get(harm);
    if (!rival || totalBytes(suspect.verdict.subject) < totalBytes(rival.verdict.subject))
      this.graver.set(harm, suspect);
  }

  /** Triage would take the case for one of an accepted cause, so it is shrunk here, among the cases that do the harm. */
  private async graverLead(trial: Trial, harm: Harm, suspect: Suspect): Promise<Lead> {
    const run: Trial['run'] = async (subject) => {
      const tried = await trial.run(subject);
      return tried && harmsOf(tried.verdict).includes(harm) ? tried : undefined;
    };
    const isolation = new Isolation(Object.assign(Object.create(trial) as Trial, { run }));
    const shown = await isolation.freely(suspect);
    const { steps, exhausted } = isolation;
    const cause = { trigger: shown.profile, shown, forms: [], steps, exhausted };
    return { ...leadOf(this.judge.target, { cause, suspect, cases: this.harms[harm] }), worse: harm };
  }

  private decline(reason: string, position: number): void {
    this.leftOut.push(position);
    const key = this.declined.has(reason) || this.declined.size < MAX_REASONS ? reason : 'other reasons';
    this.declined.set(key, (this.declined.get(key) ?? 0) + 1);
  }
}
