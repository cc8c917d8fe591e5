// The tasks that are about one case.
import { Status } from '../base/status.js';
import type { Case } from '../case/case.js';
import { caseKey } from '../case/key.js';
import { acceptedBy, olderEntryFor } from '../gate/known.js';
import { describeVerdict } from '../report/finding.js';
import type { FoundCause } from '../report/found-cause.js';
import { heldToBaseline, isDeclinedByPort, isFatal } from '../triage/baseline.js';
import { confirm, type History, statefulTrigger } from '../triage/confirm.js';
import { harmsOf } from '../triage/harm.js';
import { Isolation } from '../triage/isolate.js';
import { covers, meets } from '../triage/profile.js';
import { detailsOf } from '../triage/skip-rules.js';
import { failingCaseOf, passes } from '../triage/trial.js';
import { findingOf, foundCauseOf, unshrunk } from './causes.js';
import { definitionOf } from './definition.js';
import { explanationOf } from './explanation.js';
import { refuseStatefulOracle } from './oracle-state.js';
import type { Deaths, EntryResult, StoredEntry, Tasks } from './protocol.js';
import { CaseRunner, isLate, positionOf } from './run-case.js';
import { openSource } from './sources.js';
import { WorkerTrial } from './trial.js';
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
  const caseRunner = new CaseRunner(workspace, deaths);
  const run = async (entry: StoredEntry, alone: boolean): Promise<Tasks['replay'][1][number]> => {
    const { subject } = entry;
    const name = subject.function;
    const judge = alone ? await workspace.freshJudge(name) : workspace.judge(name);
    let verdict = await caseRunner.run(judge, subject, { ...entry, fresh: alone, waits: true });
    if (verdict && isDeclinedByPort(verdict) && workspace.baselineHas(name)) {
      const baseline = await caseRunner.run(workspace.judge(name, 'baseline'), subject, {
        version: 'baseline',
      });
      verdict = heldToBaseline(verdict, baseline);
    }
    if (!verdict?.divergence) return { declined: verdict?.declined };
    const finding = describeVerdict(judge.target, verdict, entry);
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
  { state, entry }: Tasks['known'][0],
  deaths: Deaths,
): Promise<EntryResult> {
  const { subject, expectation, history } = entry;
  const { target } = workspace.judge(state.name);
  const { contract } = target;
  const alone = new WorkerTrial(workspace, state, deaths, {
    allowsFatal: true,
    fresh: history !== undefined,
    waits: true,
    expectation,
    history,
  });
  const tried = await alone.run(subject);
  const failingCase = tried && failingCaseOf(contract, tried);
  const declined = failingCase ? undefined : tried?.verdict.declined;
  const outcome = {
    fails: failingCase !== undefined,
    agrees: passes(tried?.verdict),
    notRun: declined && `the port declines its case: ${declined}`,
  };
  // A failure that nothing brought back has only its signature to go by.
  if (history && (failingCase || !history.reproduced)) {
    const trigger = statefulTrigger(
      failingCase?.profile ?? { mark: 'new', head: entry.signature.split(': ')[1] ?? '' },
    );
    const harms = failingCase ? harmsOf(failingCase.verdict) : [];
    return { ...outcome, accepted: { subject, trigger, harms, inferred: false } };
  }
  if (!failingCase) return outcome;
  const fatal = isFatal(failingCase.verdict);
  // Each step around a fatal case, or after one, would cost a worker.
  const trial = new WorkerTrial(workspace, state, deaths, {
    allowsFatal: true,
    stopped: () => fatal || deaths.size > 0 || workspace.interrupted,
  });
  const accepted = await acceptedBy(fatal ? trial : await trial.traced(), entry, failingCase);
  if (!fatal || !accepted) return { fails: true, accepted };
  const { trigger } = accepted;
  return {
    fails: true,
    accepted,
    cause: { ...unshrunk(target, { ...failingCase, position: -1 }, false), trigger, cases: 0 },
    skipRule: { version: 'port', trigger, details: [...detailsOf(contract, subject)] },
  };
}

export async function isolateCase(
  workspace: Workspace,
  body: Tasks['isolate'][0],
  recorded: Deaths,
): Promise<Tasks['isolate'][1]> {
  const { state, entry, version, death, budget, patient } = body;
  const { subject, expectation } = entry;
  const { target } = workspace.judge(state.name);
  const { contract } = target;
  workspace.executor.status[Status.Minimizing] = 1;
  const deaths = death ? new Map([...recorded, [positionOf(subject, { version }), death]]) : recorded;
  const hangs =
    !patient &&
    [...deaths.values()].some(({ failure }) => failure.kind === 'hang' || failure.id === 'memory cap');
  const conditions = {
    allowsFatal: true,
    version,
    waits: !death,
    mustAnswer: entry.mustAnswer,
    impatientMs: hangs ? impatience(workspace) : undefined,
  };
  const tried = await new WorkerTrial(workspace, state, deaths, { ...conditions, expectation }).run(subject);
  const given = tried && failingCaseOf(contract, tried);
  if (!given) return undefined;
  const foundCase = { ...given, position: -1, expectation };
  const details = [...detailsOf(contract, subject)];
  const skipRule = state.skipRules.findIndex(
    (own) => own.version === version && meets(given.profile, own.trigger),
  );
  if (skipRule >= 0) return { cause: unshrunk(target, foundCase, true), details, skipRule };

  const trial = new WorkerTrial(workspace, state, deaths, conditions);
  const isolation = new Isolation(death ? trial : await trial.traced(), budget);
  const live = await isolation.attempt(subject);
  if (!live) return { cause: unshrunk(target, foundCase, false), details };
  const { plainest, forms } = await isolation.isolate(live);
  const { exhausted } = isolation;
  const shown = await isolation.simplest(plainest);
  const cause = { trigger: plainest.profile, shown, forms, steps: isolation.steps, exhausted };
  const shared = detailsOf(contract, plainest.verdict.subject);
  return {
    cause: foundCauseOf(target, { cause, cases: 1, foundCase }),
    details: details.filter((detail) => shared.has(detail)),
  };
}

export async function confirmCause(
  workspace: Workspace,
  body: Tasks['confirm'][0],
  deaths: Deaths,
): Promise<FoundCause | undefined> {
  const { state, cause, order, version, searchHistory } = body;
  const { position, original, finding } = cause;
  const { expectation } = finding;
  const { target } = workspace.judge(state.name);
  workspace.executor.status[Status.Minimizing] = 1;
  const fresh = (history?: History): WorkerTrial =>
    new WorkerTrial(workspace, state, deaths, {
      allowsFatal: true,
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
    trigger: cause.trigger,
    shown,
    original,
    before: searchHistory ? before : undefined,
  });
  if (!confirmation) return void refuseStatefulOracle(workspace, finding);
  const { failingCase, trigger, history, shrunk } = confirmation;
  const { verdict } = failingCase;
  const explicable =
    !history &&
    !expectation &&
    !verdict.divergence?.ofOracle &&
    !isFatal(verdict) &&
    !isLate(verdict) &&
    verdict.declined === undefined;
  const hasOlder =
    explicable &&
    state.known.some(({ inferred }) => inferred) &&
    !state.known.some((own) => covers(own.trigger, trigger, false));
  const trial = new WorkerTrial(workspace, state, deaths, {
    allowsFatal: true,
    stopped: () => deaths.size > 0 || workspace.interrupted,
  });
  return {
    ...cause,
    ...shrunk,
    acceptedAs: hasOlder
      ? (await olderEntryFor(await trial.traced(), state.known, trigger, failingCase))?.subject
      : undefined,
    trigger,
    finding: {
      ...findingOf(target, failingCase, { expectation, history }),
      secondOpinion: workspace.secondOpinion(verdict),
    },
    explanation: explicable ? await explanationOf(workspace, state, confirmation, deaths) : undefined,
    definition: await definitionOf(workspace, state.name),
  };
}
