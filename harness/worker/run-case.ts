import { createContext, Script } from 'node:vm';
import { hashOf } from '../base/hash.js';
import { Phase, Status } from '../base/status.js';
import type { Case } from '../case/case.js';
import { caseKey } from '../case/key.js';
import { type Expectation, failed, failureOf } from '../case/outcome.js';
import { failureDivergence } from '../compare/compare.js';
import { type Judge, NOT_RUN, type Verdict } from '../compare/judge.js';
import { oracleFailure } from '../compare/own-oracle.js';
import type { Origin } from '../execute/deferred.js';
import { allowanceFor } from '../execute/layout.js';
import { describeThrown } from '../execute/values.js';
import { declinedVerdict, isDeclinedByPort } from '../triage/baseline.js';
import type { History } from '../triage/confirm.js';
import type { Version } from '../triage/skip-rules.js';
import { passes } from '../triage/trial.js';
import type { Death, Deaths } from './protocol.js';
import type { Workspace } from './workspace.js';

/** The verdict on a case that ended the worker in an earlier attempt. */
export function deathVerdict(judge: Judge, subject: Case, { failure, side }: Death): Verdict {
  if (side === 'oracle')
    return { subject, expected: failed(failure), actual: NOT_RUN, divergence: oracleFailure(failure) };
  return {
    subject,
    expected: judge.ask(subject),
    actual: failed(failure),
    divergence: failureDivergence(failure),
  };
}

/** A slow port must not be repeated for hours. */
const REPEAT_MS = 10_000;

/** Shrinking ends where a stack only just overflows. A case that is to fail again gets less of one, by these arguments. */
const STACK_PADDING = new Array<undefined>(2048).fill(undefined);

let timer: { script: Script; context: { run?: () => unknown } } | undefined;

/** Undefined when the time ran out. Unlike the parent's watchdog, this spares the process. */
function within<Result>(milliseconds: number, run: () => Result): { result: Result } | undefined {
  timer ??= { script: new Script('run()'), context: createContext({}) };
  timer.context.run = run;
  try {
    return {
      result: timer.script.runInContext(timer.context, { timeout: Math.ceil(milliseconds) }) as Result,
    };
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_SCRIPT_EXECUTION_TIMEOUT') return undefined;
    throw error;
  }
}

export interface RunOptions {
  readonly expectation?: Expectation;
  readonly history?: History;
  readonly version?: Version;
  /** Call it a hang after this long for a short case. Good enough to guide shrinking, but not to report. */
  readonly impatientMs?: number;
  /** Wait for the timers that the call sets, to see whether they throw. */
  readonly waits?: boolean;
  /** The case gets a copy of the port that has run nothing else, and so of a project's own C too. */
  readonly fresh?: boolean;
  /** To decline the case is a failure. */
  readonly mustAnswer?: boolean;
}

export const isLate = ({ actual }: Verdict): boolean => actual.failure?.id === 'thrown late';

/** The verdict on a case whose deferred work threw. */
export function lateVerdict(judge: Judge, { subject, thrown }: Origin): Verdict {
  return deathVerdict(judge, subject, {
    failure: failureOf('thrown late', describeThrown(thrown[0])),
    side: 'port',
  });
}

/** Lets the work that calls have left run. Timers get one timeout. */
export function settle(workspace: Workspace, waits: boolean): Promise<Origin[]> {
  const deadline = performance.now() + workspace.setup.timeoutMs;
  return workspace.deferred.settle(() => waits && !workspace.interrupted && performance.now() < deadline);
}

/** Stands for a run in the status word `Position`, where the places in a unit are not negative. */
export function positionOf(subject: Case, { history, version = 'port' }: RunOptions = {}): number {
  const key = `${version} ${history?.earlier.map(caseKey)} ${history?.repeat} ${caseKey(subject)}`;
  return hashOf(key) | (1 << 31);
}

/** Runs single cases, and answers from the record for those that killed a worker before. */
export class CaseRunner {
  constructor(
    private readonly workspace: Workspace,
    readonly deaths: Deaths,
  ) {}

  /** Undefined when the case's behaviour is. */
  async run(judge: Judge, subject: Case, options: RunOptions = {}): Promise<Verdict | undefined> {
    const { executor } = judge;
    if (subject.conditions?.growth) await this.workspace.prepareMeters();
    if (judge.target.loadZones)
      await this.workspace.loadZones(judge, [subject, ...(options.history?.earlier ?? [])]);
    if (judge.load(subject) !== undefined) return undefined;
    const position = (executor.status[Status.Position] = positionOf(subject, options));
    const death = this.deaths.get(position);
    if (death) return deathVerdict(judge, subject, death);
    // Checking a case of several calls has run the C already.
    if (options.fresh) this.workspace.resetOracle();
    const run = (): Verdict => this.runLoaded(judge, subject, options);
    const verdict = options.waits ? (Reflect.apply(run, undefined, STACK_PADDING) as Verdict) : run();
    if (options.mustAnswer && isDeclinedByPort(verdict)) return declinedVerdict(verdict, judge.ask(subject));
    if (!this.workspace.deferred.pending) return verdict;
    const late = (await settle(this.workspace, options.waits === true && !verdict.divergence)).find(
      (origin) => origin.position === position,
    );
    executor.sweep();
    return late && passes(verdict) ? lateVerdict(judge, { ...late, subject }) : verdict;
  }

  private runLoaded(judge: Judge, subject: Case, { expectation, history, impatientMs }: RunOptions): Verdict {
    const { executor } = judge;
    if (history) return this.runAfter(judge, subject, history);
    if (impatientMs === undefined) return judge.runLoaded(subject, expectation);

    const finished = within(impatientMs * allowanceFor(executor.frame), () =>
      judge.runLoaded(subject, expectation),
    );
    if (finished) return finished.result;
    this.workspace.disturb();
    executor.status[Status.Phase] = Phase.Harness;
    executor.sweep();
    return deathVerdict(judge, subject, {
      failure: failureOf('does not return'),
      side: 'port',
    });
  }

  private runAfter(judge: Judge, subject: Case, { earlier, repeat }: History): Verdict {
    for (const other of earlier) judge.run(other);
    judge.load(subject);
    const deadline = performance.now() + REPEAT_MS;
    for (let run = 1; run < repeat && (run % 64 !== 0 || performance.now() < deadline); run++) {
      const verdict = judge.runFrame(false);
      if (verdict?.divergence) return verdict;
    }
    judge.executor.sweep();
    return judge.runLoaded(subject);
  }
}
