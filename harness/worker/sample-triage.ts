// The causes that a unit starts from: the accepted ones, and those of a fixed sample. The common causes are thus
// looked for once, and are the same on every seed.
import { gather } from '../base/groups.js';
import { Status } from '../base/status.js';
import type { Case } from '../case/case.js';
import { asItIs, type Cause, type Knowledge, NO_KNOWLEDGE } from '../triage/cause.js';
import { type Profile, traitsOf } from '../triage/profile.js';
import type { Observation } from '../triage/same-cause.js';
import { bucketsFor, triage } from '../triage/triage.js';
import { failingCaseOf, passes, type Trial } from '../triage/trial.js';
import { sampleCases } from './fixed-cases.js';
import { type FunctionState, Stop } from './protocol.js';
import { WorkerTrial } from './trial.js';
import type { Workspace } from './workspace.js';

/** A deep look at the sample also searches for causes that commoner ones hide. That is only worth its time before a long unit. */
export type Depth = 'quick' | 'deep';

const BUDGETS = { quick: { shapes: 4000, hidden: 0 }, deep: { shapes: 12_000, hidden: 16_000 } };
/** In steps. A port that is this slow on the sample's first cases is not worth the rest. */
const MAX_COST = 5000;

const keyOf = ({ name, skipRules }: FunctionState, depth: Depth): string =>
  `${name} ${depth} ${JSON.stringify(skipRules)}`;

export function sampleCauses(
  { sampleTriages }: Workspace,
  state: FunctionState,
  depth: Depth,
): Knowledge | undefined {
  return sampleTriages.get(keyOf(state, depth));
}

async function acceptedCauses(trial: Trial, state: FunctionState): Promise<Knowledge> {
  const { contract } = trial;
  const accepted: Cause[] = [];
  for (const { subject, trigger } of state.known) {
    const tried = await trial.run(subject);
    const shown = tried && failingCaseOf(contract, tried);
    if (shown?.profile.sort === trigger.sort) accepted.push({ ...asItIs(shown, false), trigger, weak: true });
  }
  return { ...NO_KNOWLEDGE, causes: accepted };
}

export async function triageSample(
  workspace: Workspace,
  state: FunctionState,
  depth: Depth,
): Promise<Knowledge> {
  const { status } = workspace.executor;
  const trial = new WorkerTrial(workspace, state, { stopped: () => status[Status.Stop] !== Stop.No });
  const { contract } = trial;
  const given =
    depth === 'quick'
      ? await acceptedCauses(trial, state)
      : (sampleCauses(workspace, state, 'quick') ?? (await triageSample(workspace, state, 'quick')));
  status[Status.Minimizing] = 1;
  const collected = bucketsFor(given);
  const judge = workspace.judge(state.name);
  const cases = (): Case[] => sampleCases(judge, state.maxLen, state.extent);
  const outcomes: (Profile | 'passes' | undefined)[] = [];
  let cost = 0;
  for (const [position, subject] of cases().entries()) {
    const tried = trial.stopped || cost >= MAX_COST ? undefined : await trial.run(subject);
    const failingCase = tried && failingCaseOf(contract, tried);
    if (failingCase) collected.add({ ...failingCase, position });
    outcomes.push(failingCase?.profile ?? (passes(tried?.verdict) ? 'passes' : undefined));
    cost += tried?.cost ?? 0;
  }
  // The traits of the passing cases are needed only where two causes look alike, and the cases are not kept for that.
  let observed: Observation[] | undefined;
  const sample = (): Observation[] =>
    (observed ??= gather(cases(), (subject, position): Observation[] | undefined => {
      const profile = outcomes[position];
      if (profile === 'passes') return [{ traits: traitsOf(contract, subject, judge.ask(subject)) }];
      return profile && [{ traits: profile.traits, profile }];
    }));
  const { knowledge } = await triage(await trial.traced(), collected, { ...given, sample }, BUDGETS[depth]);
  status[Status.Minimizing] = 0;
  workspace.sampleTriages.set(keyOf(state, depth), knowledge);
  return knowledge;
}
