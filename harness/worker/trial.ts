import { displayPath } from '../base/files.js';
import type { Case } from '../case/case.js';
import type { Frame } from '../case/frame.js';
import type { Judge, Verdict } from '../compare/judge.js';
import type { Contract } from '../contract/contract.js';
import type { Site } from '../load/probes/sites.js';
import { heldToBaseline, isFatal, needsBaseline } from '../triage/baseline.js';
import { failingBranches, passingBranches, type Trace } from '../triage/branches.js';
import { STALL_COST } from '../triage/isolate.js';
import { isSkipped, type Version } from '../triage/skip-rules.js';
import { type FailingCase, failingCaseOf, passes, type Trial, type Tried } from '../triage/trial.js';
import { unshrunk } from './causes.js';
import { sampleCases } from './fixed-cases.js';
import type { Death, Deaths, FunctionState, Halted, StoredEntry } from './protocol.js';
import { CaseRunner, deathVerdict, positionOf, type RunOptions } from './run-case.js';
import type { Workspace } from './workspace.js';

/** Ends a task at a case that hangs or crashes. */
export class Halt extends Error {
  constructor(
    readonly entry: StoredEntry,
    readonly version: Version,
    readonly death: Death,
    readonly position = -1,
  ) {
    super();
  }

  answer(workspace: Workspace): Halted {
    const { entry, version, death, position } = this;
    const judge = workspace.judge(entry.subject.function);
    const failingCase = failingCaseOf(judge.target.contract, {
      verdict: deathVerdict(judge, entry.subject, death),
    }) as FailingCase;
    return {
      fatal: unshrunk(judge.target, { ...failingCase, position, expectation: entry.expectation }, true),
      version,
      death,
    };
  }
}

export interface Conditions extends RunOptions {
  /** A hang or a crash is a result like any other. Otherwise the skip rules are followed, and a new hang or crash halts the task. */
  readonly allowsFatal?: boolean;
  /** In place of the end of the run. */
  readonly stopped?: () => boolean;
}

/** In steps. There are only two, so that the clock seldom changes where shrinking ends. */
const COSTS = { slow: 100, stalled: STALL_COST };
/** In processor time. */
const SLOW_MS = 10;
const STALLED_MS = 50;
/** By the clock, for a port that sleeps. */
const WAITED_MS = 500;
const WARY_STEPS = 256;
const REFERENCE_CASES = 512;
const REFERENCE_MS = 1500;

function nameOf({ kind, test, outcome }: Site): string {
  return kind === 'branch' ? `when ${outcome ? '' : 'not '}${test}` : `at ${test}`;
}

/** Runs the cases that triage asks for, on this worker's port and baseline. */
export class WorkerTrial implements Trial {
  readonly contract: Contract;
  readonly frame: Frame;
  branchesOf: Trial['branchesOf'];
  private readonly caseRunner: CaseRunner;
  private readonly options: Record<Version, Conditions>;
  /** For so many more steps, processor time is asked for. */
  private wary = 0;

  constructor(
    private readonly workspace: Workspace,
    private readonly state: FunctionState,
    deaths: Deaths,
    private readonly conditions: Conditions = {},
  ) {
    this.contract = workspace.judge(state.name).target.contract;
    this.frame = workspace.executor.frame;
    this.caseRunner = new CaseRunner(workspace, deaths);
    this.options = {
      // A baseline says for each case whether it has to be answered.
      port: { ...conditions, version: 'port', mustAnswer: conditions.mustAnswer && !state.hasBaseline },
      baseline: { ...conditions, version: 'baseline', mustAnswer: false },
    };
  }

  get stopped(): boolean {
    return this.conditions.stopped?.() ?? this.workspace.interrupted;
  }

  async run(subject: Case): Promise<Tried | undefined> {
    const { version = 'port' } = this.conditions;
    const port = await this.runOn(version, subject);
    if (!port || !needsBaseline(port.verdict) || version === 'baseline' || !this.state.hasBaseline)
      return port;
    const baseline = await this.runOn('baseline', subject);
    if (!baseline) return undefined;
    const verdict = heldToBaseline(port.verdict, baseline.verdict);
    return { verdict, baseline: baseline.verdict, cost: port.cost ?? baseline.cost };
  }

  /** Has `branchesOf` follow cases through the port. A grammar's ports take too many ways to one result for that. */
  async traced(): Promise<this> {
    const { contract, state } = this;
    const byFunction = this.workspace.passingBranches;
    const key = `${state.name} ${JSON.stringify(state.skipRules)}`;
    const tracer = contract.structured ? undefined : await this.tracer();
    if (!tracer) return this;
    if (!byFunction.has(key)) {
      // Tracing doubles the cost of a step, which a slow port cannot afford.
      const deadline = performance.now() + REFERENCE_MS;
      const isLate = (): boolean => this.stopped || performance.now() > deadline;
      const trace: Trace = (subject) =>
        isLate() ? Promise.resolve({ taken: [], passed: false }) : tracer.trace(subject);
      const found = await passingBranches(
        trace,
        sampleCases(this.workspace.judge(state.name), state.maxLen, REFERENCE_CASES),
      );
      if (this.stopped) return this;
      byFunction.set(key, isLate() ? new Set() : found);
    }
    const passing = byFunction.get(key) ?? new Set();
    this.branchesOf = failingBranches(tracer.trace, passing);
    return this;
  }

  /** Where a branch that the case takes lies in the source, unless one of the other cases takes it and passes. */
  async placeOf(branch: string, subject: Case, others: readonly Case[]): Promise<string | undefined> {
    const tracer = await this.tracer();
    for (const other of others) {
      const { taken, passed } = (await tracer?.trace(other)) ?? {};
      if (passed && taken?.includes(branch)) return undefined;
    }
    const site = (await tracer?.trace(subject))?.sites.find((own) => nameOf(own) === branch);
    return site?.owner && `${displayPath(site.owner.file)}:${site.line}`;
  }

  private async tracer(): Promise<
    { trace: (subject: Case) => Promise<Awaited<ReturnType<Trace>> & { sites: Site[] }> } | undefined
  > {
    const instrumented = await this.workspace.instrumented();
    if (typeof instrumented === 'string') return undefined;
    const { probe, inventory } = instrumented;
    const judge = this.workspace.judgeOf(this.state.name, await instrumented.instantiate());
    return {
      trace: async (subject) => {
        probe.clear();
        const verdict = await this.verdictOf(judge, 'port', subject);
        // A case of a switch is a block with no test, so blocks count as well.
        const sites = Array.from(
          probe.reached.subarray(0, probe.reachedCount),
          (id) => inventory.sites[id],
        ).filter(({ kind }) => kind !== 'value');
        probe.clear();
        return {
          sites,
          taken: sites.map(nameOf),
          passed: passes(verdict),
        };
      },
    };
  }

  private async runOn(version: Version, subject: Case): Promise<Tried | undefined> {
    const { workspace, state } = this;
    const judge = this.conditions.fresh
      ? await workspace.freshJudge(state.name, version)
      : workspace.judge(state.name, version);
    const [started, used] = [performance.now(), this.wary-- > 0 ? process.cpuUsage() : undefined];
    const verdict = await this.verdictOf(judge, version, subject);
    const elapsed = performance.now() - started;
    if (!verdict) return undefined;
    if (isFatal(verdict) || elapsed > WAITED_MS) return { verdict, cost: COSTS.stalled };
    if (elapsed <= SLOW_MS) return { verdict };
    // A busy machine must not count against the port. Asking for processor time is costly, so that waits for a reason.
    this.wary = WARY_STEPS;
    const spent = used ? process.cpuUsage(used).user / 1000 : 0;
    return { verdict, cost: spent > STALLED_MS ? COSTS.stalled : spent > SLOW_MS ? COSTS.slow : undefined };
  }

  private verdictOf(judge: Judge, version: Version, subject: Case): Promise<Verdict | undefined> | undefined {
    const options = this.options[version];
    if (!options.allowsFatal) {
      // A skip rule's details are those of a defined case.
      if (
        this.state.skipRules.length > 0 &&
        (judge.load(subject) !== undefined ||
          isSkipped(this.contract, subject, this.state.skipRules, version))
      )
        return undefined;
      const death =
        this.caseRunner.deaths.size > 0
          ? this.caseRunner.deaths.get(positionOf(subject, options))
          : undefined;
      if (death) throw new Halt({ subject }, version, death);
    }
    return this.caseRunner.run(judge, subject, options);
  }
}
