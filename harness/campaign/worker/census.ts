import { totalBytes } from '../../case/case.js';
import { Status } from '../../execute/status.js';
import { isFatal } from '../../triage/baseline.js';
import { corpusPassedIn, corpusRollOf, passedIn, rollOf } from '../../triage/census.js';
import { isHazardous } from '../../triage/hazards.js';
import { passes, type Specimen, specimenOf } from '../../triage/trial.js';
import { type CensusResult, type Deaths, type Entry, Stop, type Tasks } from '../protocol.js';
import { sampleCases, scopeCases } from './fixed-cases.js';
import { Halt } from './laboratory.js';
import { rawLead } from './leads.js';
import { positionOf, Turns } from './turns.js';
import type { Workspace } from './workspace.js';

/** In a timed run, a slow port's census ends here, but for the cases that an earlier one has. */
const TIMED_MS = 1000;

const weightOf = ({ verdict, profile }: Specimen): number =>
  1000 * profile.traits.length + totalBytes(verdict.subject);

/** Runs a function's fixed cases, to record which of them pass and to hold them to an earlier record. */
export async function takeCensus(
  workspace: Workspace,
  { lore, entries, earlier, timed }: Tasks['census'][0],
  deaths: Deaths,
): Promise<CensusResult> {
  const { name, maxLen, extent, hazards } = lore;
  const judge = workspace.judge(name);
  const { contract } = judge.target;
  const { frame, status } = judge.executor;
  const corpus = entries.map(({ subject }) => subject);
  const sample = sampleCases(judge, maxLen, Math.max(extent, earlier?.sample.cases ?? 0));
  const scope = scopeCases(
    contract,
    frame,
    workspace.scope(name, maxLen),
    Math.max(extent, earlier?.scope.cases ?? 0),
  );
  const before = earlier
    ? [
        corpusPassedIn(earlier.corpus, corpus),
        passedIn(earlier.sample, sample),
        passedIn(earlier.scope, scope),
      ]
    : [[], [], []];
  const turns = new Turns(workspace, deaths);
  const deadline = performance.now() + (timed ? TIMED_MS : Infinity);
  let regression: (Specimen & Pick<Entry, 'expectation'>) | undefined;

  const count = async (list: readonly Entry[], recorded: readonly boolean[] = []): Promise<boolean[]> => {
    const passed: boolean[] = [];
    for (const [i, entry] of list.entries()) {
      const { subject, expectation } = entry;
      const isLate = performance.now() > deadline || status[Status.Stop] !== Stop.No;
      if (
        workspace.interrupted ||
        (regression && isFatal(regression.verdict)) ||
        (isLate && i >= recorded.length)
      )
        break;
      if (!recorded[i] && isHazardous(contract, subject, hazards, 'port')) {
        passed.push(false);
        continue;
      }
      const death = deaths.size > 0 && !recorded[i] && deaths.get(positionOf(subject));
      if (death) throw new Halt(entry, 'port', death);
      const verdict = await turns.run(judge, subject, { expectation });
      passed.push(passes(verdict));
      const specimen = verdict && recorded[i] && specimenOf(contract, { verdict });
      if (specimen && (!regression || isFatal(verdict) || weightOf(specimen) < weightOf(regression)))
        regression = { ...specimen, expectation };
    }
    return passed;
  };
  const passed = [
    await count(entries, before[0]),
    await count(
      sample.map((subject) => ({ subject })),
      before[1],
    ),
    await count(
      scope.map((subject) => ({ subject })),
      before[2],
    ),
  ];
  const lead = regression && rawLead(judge.target, { ...regression, position: -1 }, false);
  return {
    census: {
      corpus: corpusRollOf(corpus, passed[0]),
      sample: rollOf(sample, passed[1]),
      scope: rollOf(scope, passed[2]),
    },
    regression: lead && { ...lead, cases: 0 },
    unchecked: !lead && before.some((recorded, i) => !recorded || recorded.length > passed[i].length),
  };
}
