// Runs the harness's own generators, oracle and comparison on one copy of the ports, up to the first divergence.
import { Rng } from '../../harness/base/rng.js';
import { Phase, Status } from '../../harness/base/status.js';
import { CONDITION_NAMES } from '../../harness/case/conditions.js';
import { DEFAULT_MAX_LEN } from '../../harness/case/limits.js';
import { excusing, probeDefects } from '../../harness/compare/defects.js';
import { Judge } from '../../harness/compare/judge.js';
import type { Defect } from '../../harness/contract/family.js';
import { Draw } from '../../harness/contract/ingredients/draw.js';
import { Executor, type Target } from '../../harness/execute/executor.js';
import { allowanceFor } from '../../harness/execute/layout.js';
import { libcContracts } from '../../harness/families/catalog.js';
import { driveUnit } from '../../harness/generate/batches.js';
import { RandomCases } from '../../harness/generate/random-cases.js';
import { type Unit, unitsOf } from '../../harness/generate/units.js';
import { targetOf } from '../../harness/load/port-module.js';
import { loadAddon } from '../../harness/oracle/addon.js';
import { findOracle } from '../../harness/oracle/oracle.js';
import { CONDITIONS, stressing } from '../../harness/stress/stress.js';
import { finishesWithin } from './deadline.js';
import type { Ports } from './link.js';

export const SEED = 1;

/** A timer is renewed this often, so that only a single slow call can run it out. */
const SLICE_MS = 15;

/** `slow` is a timeout that proves no hang: it met a large case, or the harness's own code. */
export type Fate = 'survived' | 'diverged' | 'hung' | 'crashed' | 'slow';

export interface Result {
  readonly fate: Fate;
  /** Counted in whole units. */
  readonly cases: number;
}

export class MutantRun {
  private readonly addon = loadAddon();
  private readonly executor = new Executor(this.addon);
  private readonly targets = new Map<string, Target>();
  private readonly defects: Defect[];

  constructor(private readonly original: Ports) {
    for (const [name, contract] of libcContracts()) {
      const oracle = findOracle(this.addon, contract);
      if (typeof oracle === 'object') this.targets.set(name, { contract, oracle, port: original[name] });
    }
    this.defects = probeDefects((name) => new Judge(this.executor, this.targets.get(name) as Target));
  }

  get names(): string[] {
    return [...this.targets.keys()];
  }

  /** The functions share `budget` random cases, without feedback, and take turns unit by unit as in a campaign. */
  run(load: () => Ports, names: readonly string[], budget: number, timeoutMs: number): Result {
    let ports: Ports = {};
    try {
      if (!finishesWithin(timeoutMs, () => (ports = load()))) return { fate: 'hung', cases: 0 };
    } catch {
      return { fate: 'crashed', cases: 0 };
    }
    let cases = 0;
    for (const unit of unitsOf(Math.ceil(budget / Math.max(1, names.length)), false)) {
      for (const name of names) {
        const fate = this.runUnit(this.judge(name, ports), unit, timeoutMs);
        cases += unit.count;
        if (fate !== 'survived') return { fate, cases };
      }
    }
    return { fate: 'survived', cases };
  }

  private judge(name: string, ports: Ports = {}): Judge {
    const target = this.targets.get(name) as Target;
    const defects = this.defects.filter(({ covers }) => name in covers);
    return new Judge(
      this.executor,
      targetOf({ ...this.original, ...ports }, target.contract, target.oracle, this.executor),
      excusing(defects),
    );
  }

  private runUnit(judge: Judge, unit: Unit, timeoutMs: number): Fate {
    const { executor } = this;
    const { contract } = judge.target;
    const draw = new Draw(executor.frame, new Rng(), DEFAULT_MAX_LEN, judge.target.offers);
    const source = new RandomCases(contract, draw);
    // A mutant has no probes to count its steps.
    const names = CONDITION_NAMES.filter((name) => name !== 'growth' && CONDITIONS[name].suits(contract));
    const stress = stressing(names, contract, draw, unit);
    let fate = 'survived' as Fate;
    driveUnit(SEED, contract.name, unit, draw.rng, (position, to) => {
      const slice = (): void => {
        const until = performance.now() + SLICE_MS;
        for (; position < to && fate === 'survived' && performance.now() < until; position++) {
          source.next();
          if (stress()) source.forget();
          // A verdict without a divergence is a tolerance, or an excused defect of glibc.
          if (judge.runFrame(false)?.divergence) fate = 'diverged';
        }
      };
      while (position < to && fate === 'survived')
        if (!finishesWithin(timeoutMs, slice)) fate = this.recover();
      if (!executor.sweep() && fate === 'survived') fate = 'diverged';
      return fate === 'survived';
    });
    if (fate !== 'survived' && fate !== 'slow' && this.judge(contract.name).runFrame(true)?.divergence)
      throw new Error(`${contract.name} differs from glibc without any mutation`);
    return fate;
  }

  /** Clears up after a case that was stopped midway. */
  private recover(): Fate {
    const hung = this.executor.status[Status.Phase] === Phase.Port && allowanceFor(this.executor.frame) < 1.1;
    this.addon.clearBlocks();
    return hung ? 'hung' : 'slow';
  }
}
