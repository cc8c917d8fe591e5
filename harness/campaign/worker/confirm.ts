import { type Case, totalBytes } from '../../case/case.js';
import type { Judge, Verdict } from '../../compare/judge.js';
import { explain } from '../../minimize/explain.js';
import { fitted, minimize } from '../../minimize/minimize.js';
import { describeVerdict, type Finding, type History, statefulSignature } from '../../report/finding.js';
import type { Confirmed, Deaths, Entry, Lead, Tasks } from '../protocol.js';
import type { Workspace } from './workspace.js';
import { failureOf, leadOf, sameFailure } from './leads.js';
import { openSource } from './sources.js';
import { Turns } from './turns.js';
import { lastCases } from './unit.js';

const MAX_EARLIER = 256;
const REPEATED_BYTES = 2 ** 27;
const MAX_REPEAT = 2 ** 21;
/** Each step loads the port anew. */
const FRESH_STEPS = 300;

function findingOf(judge: Judge, verdict: Verdict | undefined, entry: Partial<Entry>): Finding | undefined {
  return verdict?.divergence && describeVerdict(judge.target, verdict, verdict.divergence, entry);
}

export async function replay(
  workspace: Workspace,
  { entries, fresh }: Tasks['replay'][0],
  deaths: Deaths,
): Promise<Tasks['replay'][1]> {
  const turns = new Turns(deaths);
  const findings = [];
  for (const entry of entries) {
    const name = entry.subject.function;
    const judge = fresh ? await workspace.freshJudge(name) : workspace.judge(name);
    const verdict = turns.run(judge, entry.subject, entry);
    findings.push({ finding: findingOf(judge, verdict, entry), declined: verdict?.declined });
  }
  return findings;
}

/** Tries cases on copies of the port that have run nothing else, as a replay will. */
class Trial {
  /** From the last attempt that failed in the lead's way. */
  finding: Finding | undefined;

  constructor(
    private readonly workspace: Workspace,
    private readonly lead: Lead,
    private readonly turns: Turns,
  ) {}

  async fails(subject: Case, history?: History): Promise<boolean> {
    const { failure, expectation } = this.lead.suspect;
    const judge = await this.workspace.freshJudge(subject.function);
    const verdict = this.turns.run(judge, subject, { expectation, history });
    const found = failureOf(judge, verdict);
    if (!sameFailure(found, failure)) return false;
    this.finding = findingOf(judge, verdict, { expectation, history });
    return true;
  }

  /** What the failure of the lead's case depends on. Each try of a hang or a crash would cost too much. */
  explanation(): string[] | undefined {
    const { workspace, lead } = this;
    if (lead.suspect.fatal || lead.suspect.expectation || this.finding?.ofOracle || workspace.interrupted)
      return undefined;
    const judge = workspace.judge(lead.subject.function);
    const { contract } = judge.target;
    const { deaths } = this.turns;
    const lines = explain(contract, lead.subject, (varied) => {
      const subject = deaths.size > 0 ? undefined : fitted(contract, judge.executor.frame, varied, false);
      const verdict = subject && this.turns.run(judge, subject);
      return verdict && verdict.declined === undefined ? verdict.divergence !== undefined : undefined;
    });
    // A variation that met a hang or a crash has cut the search short.
    return deaths.size > 0
      ? undefined
      : [...lines, ...(lead.culprit ? [`only failing cases reach ${lead.culprit}`] : [])];
  }

  /** A few of the cases before it, or the case itself many times over. */
  async findHistory(subject: Case, before: readonly Case[]): Promise<History | undefined> {
    const after = (earlier: readonly Case[], repeat = 1): History => ({ earlier, repeat, reproduced: true });
    if (before.length > 0 && (await this.fails(subject, after(before)))) {
      let earlier = before;
      for (
        let span = Math.ceil(before.length / 2), tries = 0;
        span >= 1 && tries < 40;
        span = span === 1 ? 0 : Math.ceil(span / 2)
      ) {
        for (let start = 0; start < earlier.length && tries++ < 40;) {
          const fewer = earlier.toSpliced(start, span);
          if (await this.fails(subject, after(fewer))) earlier = fewer;
          else start += span;
        }
      }
      if (earlier.length <= 8 || !(await this.fails(subject, after([], earlier.length + 1))))
        return after(earlier);
      return after([], earlier.length + 1);
    }
    const most = Math.min(MAX_REPEAT, Math.ceil(REPEATED_BYTES / (1 + totalBytes(subject))));
    for (const repeat of [64, 4096, most].filter((times) => times <= most)) {
      if (await this.fails(subject, after([], repeat))) return after([], repeat);
    }
    return undefined;
  }
}

/**
 * Makes sure that a lead fails by itself, and where it does not, looks for what has to run before it. Undefined
 * when nothing makes it fail again.
 */
export async function confirm(
  workspace: Workspace,
  { lead, order, searchHistory }: Tasks['confirm'][0],
  deaths: Deaths,
): Promise<Confirmed | undefined> {
  const trial = new Trial(workspace, lead, new Turns(deaths));

  if (await trial.fails(lead.subject))
    return trial.finding && { ...lead, finding: trial.finding, explanation: trial.explanation() };

  // The worker's state misled minimization. Start again from the case as it was generated.
  const { suspect } = lead;
  const judge = workspace.judge(suspect.subject.function);
  let history: History | undefined;
  if (!(await trial.fails(suspect.subject))) {
    if (!searchHistory || workspace.interrupted) return undefined;
    const before =
      order && order.unit.kind !== 'guided' && suspect.position > 0
        ? lastCases(
            openSource(workspace, order, undefined),
            { ...order, unit: { ...order.unit, count: suspect.position } },
            MAX_EARLIER,
          )
        : [];
    history = await trial.findHistory(suspect.subject, before);
    if (!history) return undefined;
  }
  const costly = suspect.fatal || (history?.repeat ?? 1) > 4096;
  const { subject, steps, exhausted } = await minimize(suspect.subject, {
    contract: judge.target.contract,
    frame: judge.executor.frame,
    budget: costly ? 6 : FRESH_STEPS,
    fails: (candidate) => trial.fails(candidate, history),
    stopped: () => workspace.interrupted,
  });
  const result = leadOf(judge, suspect, subject, steps, exhausted);
  return (
    trial.finding && {
      ...result,
      finding: trial.finding,
      signature: history ? statefulSignature(suspect.finding) : result.signature,
    }
  );
}
