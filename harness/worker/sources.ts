import { Rng } from '../base/rng.js';
import type { Case } from '../case/case.js';
import { CONDITION_NAMES } from '../case/conditions.js';
import { storeCase } from '../case/convert.js';
import type { Judge, Verdict } from '../compare/judge.js';
import { Draw } from '../contract/ingredients/draw.js';
import { Novelty, Reach } from '../generate/guided/feedback.js';
import { GuidedCases } from '../generate/guided/guided-cases.js';
import { RandomCases } from '../generate/random-cases.js';
import { ScopeCases } from '../generate/scope.js';
import { SCOPE_START } from '../generate/units.js';
import { veryLongIn } from '../generate/very-long.js';
import { type Coverage, coverageOf } from '../load/probes/coverage.js';
import type { Instrumented } from '../load/probes/instrumented.js';
import { CONDITIONS, stressing } from '../stress/stress.js';
import type { UnitOrder } from './protocol.js';
import type { Workspace } from './workspace.js';

/** Where a unit's cases come from, and the copy of the port that they run on. */
export interface CaseSource {
  readonly judge: Judge;
  readonly rng: Rng;
  /** Writes the next case into the frame. False when there is none at this position. */
  next(): boolean | void;
  readonly guide: Guide | undefined;
  /** Why a guided unit has no guide. */
  readonly unguided: string | undefined;
}

/** Tells the generator which cases reached something new in the instrumented port. */
interface Guide {
  readonly cases: GuidedCases;
  /** Call it after each case. True when the case ran new code. */
  observe(verdict: Verdict | undefined): boolean;
  coverage(): Coverage[];
}

function guideFor(
  { inventory, probe, enteredAtLoad }: Instrumented,
  judge: Judge,
  draw: Draw,
  seeds: readonly Case[],
): Guide {
  const { contract } = judge.target;
  const reach = new Reach(inventory.sites.length);
  const cases = new GuidedCases(contract, draw, seeds, inventory.literals);
  const observe: Guide['observe'] = (verdict) => {
    const novelty = reach.add(probe);
    probe.clear();
    if (novelty === Novelty.None) return false;
    const subject = verdict?.subject ?? storeCase(draw.frame, contract.name);
    cases.keep(subject, novelty, () => probe.comparisonsIn(() => void judge.runFrame(false)));
    return novelty === Novelty.Site;
  };
  return { cases, observe, coverage: () => coverageOf(inventory.sites, reach.seen, enteredAtLoad) };
}

/** A guided unit has a copy of the port to itself, so that what the port caches cannot carry over between units. */
export async function openSource(
  workspace: Workspace,
  { name, maxLen, unit, seeds = [] }: UnitOrder,
  conditions: readonly string[] = workspace.setup.stress ?? [],
): Promise<CaseSource> {
  const feedback = unit.kind === 'guided' ? await workspace.instrumented() : undefined;
  const [instrumented, unguided] = typeof feedback === 'string' ? [undefined, feedback] : [feedback];
  const judge = instrumented
    ? workspace.judgeOf(name, await instrumented.instantiate())
    : workspace.judge(name);
  const { contract } = judge.target;
  await workspace.loadZones(judge, seeds, contract.binding.zones);
  const draw = new Draw(judge.executor.frame, new Rng(), maxLen, judge.target.offers);
  const guide = instrumented && guideFor(instrumented, judge, draw, seeds);
  const cases =
    unit.kind === 'scope'
      ? new ScopeCases(contract, draw.frame, workspace.scope(name, maxLen), unit.start - SCOPE_START)
      : (guide?.cases ?? new RandomCases(contract, draw, veryLongIn(unit, contract, maxLen), unit.start));
  const names = CONDITION_NAMES.filter(
    (name) => conditions.includes(name) && !workspace.untried[name] && CONDITIONS[name].suits(contract),
  );
  if (names.length === 0 && !guide)
    return { judge, rng: draw.rng, guide, unguided, next: () => cases.next() };
  // A guided case starts with the conditions of the one that it comes from.
  const stress = stressing(names, contract, draw, unit);
  const next = (): boolean => {
    if (cases.next() === false) return false;
    if (stress() && cases instanceof RandomCases) cases.forget();
    return true;
  };
  return { judge, rng: draw.rng, guide, unguided, next };
}
