import type { Case } from '../case/case.js';
import type { Frame } from '../case/frame.js';
import type { Judge, Verdict } from '../compare/judge.js';
import type { Contract } from '../contract/contract.js';
import { heldToBaseline, isFatal, needsBaseline } from '../triage/baseline.js';
import { STALL_COST } from '../triage/isolate.js';
import { isSkipped, type Version } from '../triage/skip-rules.js';
import { type FailingCase, failingCaseOf, type Trial, type Tried } from '../triage/trial.js';
import { failingBranches, passingBranches, tracerFor } from './branches.js';
import { unshrunk } from './causes.js';
import type { Death, FunctionState, Halted, StoredEntry } from './protocol.js';
import { deathVerdict, positionOf, runCase, type RunOptions } from './run-case.js';
import type { Workspace } from './workspace.js';

/** Ends a task at a case that hangs or crashes. */
export class Halt extends Error {
  constructor(
    private readonly entry: StoredEntry & { readonly position?: number },
    private readonly version: Version,
    private readonly death: Death,
  ) {
    super();
  }

  answer(workspace: Workspace): Halted {
    const { entry, version, death } = this;
    const judge = workspace.judge(entry.subject.function);
    const verdict = deathVerdict(judge, entry.subject, death);
    const failingCase = failingCaseOf(judge.target.contract, { verdict }) as FailingCase;
    return { fatal: unshrunk(judge.target, { ...entry, ...failingCase }, true), version, death };
  }
}

export interface TrialOptions extends RunOptions {
  /** A hang or a crash is a result like any other. Otherwise the skip rules are followed, and a new one halts the task. */
  readonly allowsFatal?: boolean;
  /** The case's place in the corpus, for the answer of a task that it halts. */
  readonly position?: number;
  /** Shrinking stops when this says so, and not only when the run ends. */
  readonly stopped?: () => boolean;
}

/** What a slow case counts for, in steps. There are only two costs, so that the clock seldom changes where shrinking ends. */
const COSTS = { slow: 100, stalled: STALL_COST };
/** These are in processor time. */
const SLOW_MS = 10;
const STALLED_MS = 50;
/** This is by the clock, for a port that sleeps. */
const WAITED_MS = 500;
const TIMED_STEPS = 256;

/** Runs one function's cases on this worker's port, and where it matters on the baseline too. */
export class WorkerTrial implements Trial {
  readonly contract: Contract;
  readonly frame: Frame;
  branchesOf: Trial['branchesOf'];
  /** For so many more steps, processor time is measured. */
  private timedSteps = 0;

  constructor(
    private readonly workspace: Workspace,
    private readonly state: FunctionState,
    private readonly options: TrialOptions = {},
  ) {
    this.contract = workspace.contract(state.name);
    this.frame = workspace.executor.frame;
  }

  get stopped(): boolean {
    return this.workspace.interrupted || this.options.stopped?.() === true;
  }

  async run(subject: Case, options = this.options): Promise<Tried | undefined> {
    if (options.version === 'baseline' || !this.state.hasBaseline) return this.runOne(subject, options);
    // The baseline says for each case whether it has to be answered.
    const port = await this.runOne(subject, { ...options, mustAnswer: false });
    if (!port || !needsBaseline(port.verdict)) return port;
    const baseline = await this.runOne(subject, { ...options, mustAnswer: false, version: 'baseline' });
    if (!baseline) return port.verdict.divergence ? undefined : port;
    const verdict = heldToBaseline(port.verdict, baseline.verdict);
    return { verdict, baseline: baseline.verdict, cost: port.cost ?? baseline.cost };
  }

  /** Sets up `branchesOf`, unless the function has a grammar: the ports of those take too many ways to one result. */
  async traced(): Promise<this> {
    const { workspace, state, options } = this;
    const run = (judge: Judge, subject: Case): ReturnType<WorkerTrial['verdictOf']> =>
      this.verdictOf(judge, subject, { ...options, version: 'port' });
    const trace = this.contract.structured ? undefined : await tracerFor(workspace, state.name, run);
    if (!trace) return this;
    const key = `${state.name} ${JSON.stringify(state.skipRules)}`;
    const passing =
      workspace.passingBranches.get(key) ??
      (await passingBranches(workspace, state, trace, () => this.stopped));
    if (!this.stopped) workspace.passingBranches.set(key, passing);
    this.branchesOf = failingBranches(trace, passing);
    return this;
  }

  private async runOne(subject: Case, options: TrialOptions): Promise<Tried | undefined> {
    const { workspace, state } = this;
    const { fresh, version } = options;
    const judge = fresh
      ? await workspace.freshJudge(state.name, version)
      : workspace.judge(state.name, version);
    const [started, used] = [performance.now(), this.timedSteps-- > 0 ? process.cpuUsage() : undefined];
    const verdict = await this.verdictOf(judge, subject, options);
    const elapsed = performance.now() - started;
    if (!verdict) return undefined;
    if (isFatal(verdict) || elapsed > WAITED_MS) return { verdict, cost: COSTS.stalled };
    if (elapsed <= SLOW_MS) return { verdict };
    // A busy machine must not count against the port. Processor time is costly to ask for, so that starts only now.
    this.timedSteps = TIMED_STEPS;
    const spent = used ? process.cpuUsage(used).user / 1000 : 0;
    return { verdict, cost: spent > STALLED_MS ? COSTS.stalled : spent > SLOW_MS ? COSTS.slow : undefined };
  }

  private verdictOf(
    judge: Judge,
    subject: Case,
    options: TrialOptions,
  ): Promise<Verdict | undefined> | undefined {
    const { deaths } = this.workspace;
    const { skipRules } = this.state;
    const { allowsFatal, version = 'port', expectation, position } = options;
    if (!allowsFatal && skipRules.length + deaths.size > 0) {
      // A skip rule can be applied only to a defined case.
      if (judge.load(subject) !== undefined || isSkipped(this.contract, subject, skipRules, version))
        return undefined;
      const death = deaths.get(positionOf(subject, options));
      if (death) throw new Halt({ subject, expectation, position }, version, death);
    }
    return runCase(this.workspace, judge, subject, options);
  }
}
