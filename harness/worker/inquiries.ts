// The tasks that are about one case.
import { Status } from '../base/status.js';
import type { Case } from '../case/case.js';
import { caseKey } from '../case/key.js';
import { acceptedBy, olderEntryFor } from '../gate/known.js';
import { explain } from '../minimize/explain.js';
import { fitted } from '../minimize/minimize.js';
import { describeVerdict } from '../report/finding.js';
import type { Confirmed } from '../report/lead.js';
import { heldToBaseline, isDeclinedByPort, isFatal } from '../triage/baseline.js';
import { confirm, type Confirmation, type History, statefulTrigger } from '../triage/confirm.js';
import { harmsOf } from '../triage/harm.js';
import { detailsOf, isHazardous } from '../triage/hazards.js';
import { Isolation } from '../triage/isolate.js';
import { covers, meets } from '../triage/profile.js';
import { passes, specimenOf } from '../triage/trial.js';
import { definitionOf } from './definition.js';
import { Laboratory } from './laboratory.js';
import { findingOf, leadOf, rawLead } from './leads.js';
import { refuseStatefulOracle } from './oracle-state.js';
import type { Deaths, Entry, Lore, Standby, Tasks } from './protocol.js';
import { openSource } from './sources.js';
import { isLate, positionOf, Turns } from './turns.js';
import { lastCases } from './unit.js';
import type { Workspace } from './workspace.js';

const MAX_EARLIER = 256;

/** Long enough to guide the shrinking of a hang. */
const impatience = ({ setup }: Workspace): number => Math.max(25, setup.timeoutMs / 25);

export async function replay(
  workspace: Workspace,
  { entries, fresh }: Tasks['replay'][0],
  deaths: Deaths,
): Promise<Tasks['replay'][1]> {
  const turns = new Turns(workspace, deaths);
  const run = async (entry: Entry, alone: boolean): Promise<Tasks['replay'][1][number]> => {
    const { subject } = entry;
    const name = subject.function;
    const judge = alone ? await workspace.freshJudge(name) : workspace.judge(name);
    let verdict = await turns.run(judge, subject, { ...entry, fresh: alone, waits: true });
    if (verdict && isDeclinedByPort(verdict) && workspace.baselineHas(name)) {
      const baseline = await turns.run(workspace.judge(name, 'baseline'), subject, { version: 'baseline' });
      verdict = heldToBaseline(verdict, baseline);
    }
    if (!verdict?.divergence) return { declined: verdict?.declined };
    const finding = describeVerdict(judge.target, verdict, verdict.divergence, entry);
    return { finding: { ...finding, secondOpinion: workspace.secondOpinion(verdict) } };
  };
  const results = [];
  for (const entry of entries) {
    const { finding, declined } = await run(entry, fresh);
    const isDoubtful = finding && !fresh && workspace.setup.contracts !== undefined;
    const again = isDoubtful ? await run(entry, true) : { finding };
    if (finding && !again.finding) refuseStatefulOracle(workspace, finding);
    results.push({ finding: again.finding ?? finding, declined });
  }
  return results;
}

/** How an entry of the known list fares today. */
export async function weighEntry(
  workspace: Workspace,
  { lore, entry }: Tasks['known'][0],
  deaths: Deaths,
): Promise<Standby> {
  const { subject, expectation, history } = entry;
  const { target } = workspace.judge(lore.name);
  const { contract } = target;
  const alone = new Laboratory(workspace, lore, deaths, {
    braves: true,
    fresh: history !== undefined,
    waits: true,
    expectation,
    history,
  });
  const tried = await alone.run(subject);
  const specimen = tried && specimenOf(contract, tried);
  const declined = specimen ? undefined : tried?.verdict.declined;
  const outcome = {
    fails: specimen !== undefined,
    agrees: passes(tried?.verdict),
    notRun: declined && `the port declines its case: ${declined}`,
  };
  // A failure that nothing brought back has only its signature to go by.
  if (history && (specimen || !history.reproduced)) {
    const trigger = statefulTrigger(
      specimen?.profile ?? { mark: 'new', head: entry.signature.split(': ')[1] ?? '' },
    );
    const harms = specimen ? harmsOf(specimen.verdict) : [];
    return { ...outcome, accepted: { subject, trigger, harms, inferred: false } };
  }
  if (!specimen) return outcome;
  const fatal = isFatal(specimen.verdict);
  // Each step around a fatal case, or after one, would cost a worker.
  const trial = new Laboratory(workspace, lore, deaths, {
    braves: true,
    stopped: () => fatal || deaths.size > 0 || workspace.interrupted,
  });
  const accepted = await acceptedBy(fatal ? trial : await trial.traced(), entry, specimen);
  if (!fatal || !accepted) return { fails: true, accepted };
  const { trigger } = accepted;
  return {
    fails: true,
    accepted,
    lead: { ...rawLead(target, { ...specimen, position: -1 }, false), trigger, cases: 0 },
    hazard: { version: 'port', trigger, details: [...detailsOf(contract, subject)] },
  };
}

export async function isolateCase(
  workspace: Workspace,
  body: Tasks['isolate'][0],
  recorded: Deaths,
): Promise<Tasks['isolate'][1]> {
  const { lore, entry, version, death, budget, patient } = body;
  const { subject, expectation } = entry;
  const { target } = workspace.judge(lore.name);
  const { contract } = target;
  workspace.executor.status[Status.Minimizing] = 1;
  const deaths = death ? new Map([...recorded, [positionOf(subject, { version }), death]]) : recorded;
  const hangs =
    !patient &&
    [...deaths.values()].some(
      ({ failure }) => failure.kind === 'hang' || failure.message.startsWith('uses more'),
    );
  const conditions = {
    braves: true,
    version,
    waits: !death,
    mustAnswer: entry.mustAnswer,
    impatientMs: hangs ? impatience(workspace) : undefined,
  };
  const tried = await new Laboratory(workspace, lore, deaths, { ...conditions, expectation }).run(subject);
  const given = tried && specimenOf(contract, tried);
  if (!given) return undefined;
  const suspect = { ...given, position: -1, expectation };
  const details = [...detailsOf(contract, subject)];
  const hazard = lore.hazards.findIndex(
    (own) => own.version === version && meets(given.profile, own.trigger),
  );
  if (hazard >= 0) return { lead: rawLead(target, suspect, true), details, hazard };

  const trial = new Laboratory(workspace, lore, deaths, conditions);
  const isolation = new Isolation(death ? trial : await trial.traced(), budget);
  const live = await isolation.attempt(subject);
  if (!live) return { lead: rawLead(target, suspect, false), details };
  const { plainest, forms } = await isolation.isolate(live);
  const { exhausted } = isolation;
  const shown = await isolation.simplest(plainest);
  const cause = { trigger: plainest.profile, shown, forms, steps: isolation.steps, exhausted };
  const shared = detailsOf(contract, plainest.verdict.subject);
  return {
    lead: leadOf(target, { cause, cases: 1, suspect }),
    details: details.filter((detail) => shared.has(detail)),
  };
}

/** What the failure depends on. Each try of a slow case, a hang or a crash would cost too much. */
async function explanationOf(
  workspace: Workspace,
  lore: Lore,
  { specimen, trigger }: Confirmation,
  deaths: Deaths,
): Promise<string[] | undefined> {
  const judge = workspace.judge(lore.name);
  const { contract } = judge.target;
  const { subject } = specimen.verdict;
  const { frame, status } = judge.executor;
  const passing: Case[] = [];
  let slow = 0;
  let avoided = false;
  const givenUp = (): boolean => deaths.size > 0 || slow > 8 || workspace.interrupted;
  const thorough = specimen.verdict.actual.stray !== undefined;
  const all = explain(contract, subject, (varied) => {
    const other = givenUp() ? undefined : fitted(contract, frame, varied, false);
    if (!other || judge.load(other) !== undefined) return undefined;
    if (isHazardous(contract, other, lore.hazards, 'port')) return void (avoided = true);
    status[Status.Position] = positionOf(other);
    const started = performance.now();
    const verdict = judge.runFrame(thorough);
    if (performance.now() - started > workspace.setup.timeoutMs / 20) slow++;
    const failing = verdict && specimenOf(contract, { verdict });
    if (failing) return failing.profile.sort === specimen.profile.sort || undefined;
    if (verdict?.declined === undefined && passing.length < 256) passing.push(other);
    return verdict?.declined === undefined ? false : undefined;
  });
  // A variation that wrote far from its case was taken to pass.
  if (!judge.executor.sweep()) avoided = true;
  if (givenUp()) return undefined;
  // What was not run may fail too.
  const lines = all.filter((line) => !avoided || !line.includes('only when'));
  const place =
    trigger.branch &&
    (await new Laboratory(workspace, lore, deaths, { braves: true }).placeOf(
      trigger.branch,
      subject,
      passing,
    ));
  return place ? [...lines, `only failing cases reach ${place}`] : lines;
}

export async function confirmLead(
  workspace: Workspace,
  body: Tasks['confirm'][0],
  deaths: Deaths,
): Promise<Confirmed | undefined> {
  const { lore, lead, order, version, searchHistory } = body;
  const { position, original, finding } = lead;
  const { expectation } = finding;
  const { target } = workspace.judge(lore.name);
  workspace.executor.status[Status.Minimizing] = 1;
  const fresh = (history?: History): Laboratory =>
    new Laboratory(workspace, lore, deaths, {
      braves: true,
      fresh: true,
      waits: true,
      version,
      expectation,
      history,
      mustAnswer: finding.kind === 'declined',
    });
  const source = order && order.unit.kind !== 'guided' && (await openSource(workspace, order, undefined));
  const before = (): Case[] =>
    source && position
      ? lastCases(source, { ...order, unit: { ...order.unit, count: position } }, MAX_EARLIER)
      : [];
  const shown = caseKey(finding.subject) === caseKey(original) ? original : finding.subject;
  const confirmation = await confirm(fresh, {
    trigger: lead.trigger,
    shown,
    original,
    before: searchHistory ? before : undefined,
  });
  if (!confirmation) return void refuseStatefulOracle(workspace, finding);
  const { specimen, trigger, history, shrunk } = confirmation;
  const { verdict } = specimen;
  const explicable =
    !history &&
    !expectation &&
    !verdict.divergence?.ofOracle &&
    !isFatal(verdict) &&
    !isLate(verdict) &&
    verdict.declined === undefined;
  const hasOlder =
    explicable &&
    lore.known.some(({ inferred }) => inferred) &&
    !lore.known.some((own) => covers(own.trigger, trigger, false));
  const trial = new Laboratory(workspace, lore, deaths, {
    braves: true,
    stopped: () => deaths.size > 0 || workspace.interrupted,
  });
  return {
    ...lead,
    ...shrunk,
    acceptedAs: hasOlder
      ? (await olderEntryFor(await trial.traced(), lore.known, trigger, specimen))?.subject
      : undefined,
    trigger,
    finding: {
      ...findingOf(target, specimen, { expectation, history }),
      secondOpinion: workspace.secondOpinion(verdict),
    },
    explanation: explicable ? await explanationOf(workspace, lore, confirmation, deaths) : undefined,
    definition: await definitionOf(workspace, lore.name),
  };
}
