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
import type { Death } from './protocol.js';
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

/**
 * Shrinking ends at a case that only just overflows the stack. To be sure that such a case fails again, these
 * arguments take up some of the stack first.
 */
const STACK_PADDING = new Array<undefined>(2048).fill(undefined);

let timer: { script: Script; context: { run?: () => unknown } } | undefined;

/** Undefined when the time ran out. Unlike the parent's watchdog, this spares the process. */
function within(milliseconds: number, run: () => Verdict): Verdict | undefined {
  timer ??= { script: new Script('run()'), context: createContext({}) };
  timer.context.run = run;
  try {
    return timer.script.runInContext(timer.context, { timeout: Math.ceil(milliseconds) }) as Verdict;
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

/** A negative number that names one run of a case in the status word `Position`. The cases of a unit have the others. */
export function positionOf(subject: Case, { history, version = 'port' }: RunOptions = {}): number {
  const key = `${version} ${history?.earlier.map(caseKey)} ${history?.repeat} ${caseKey(subject)}`;
  return hashOf(key) | (1 << 31);
}

function runAfter(judge: Judge, subject: Case, { earlier, repeat }: History): Verdict {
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

function runLoaded(workspace: Workspace, judge: Judge, subject: Case, options: RunOptions): Verdict {
  const { expectation, history, impatientMs } = options;
  const { executor } = judge;
  if (history) return runAfter(judge, subject, history);
  const run = (): Verdict => judge.runLoaded(subject, expectation);
  const verdict = impatientMs === undefined ? run() : within(impatientMs * allowanceFor(executor.frame), run);
  if (verdict) return verdict;
  workspace.disturbed = true;
  executor.status[Status.Phase] = Phase.Harness;
  executor.sweep();
  return deathVerdict(judge, subject, { failure: failureOf('does not return'), side: 'port' });
}

/** Runs one case, or answers from the record if it has killed a worker before. Undefined when the case's behaviour is. */
export async function runCase(
  workspace: Workspace,
  judge: Judge,
  subject: Case,
  options: RunOptions = {},
): Promise<Verdict | undefined> {
  const { executor } = judge;
  if (subject.conditions?.growth) await workspace.prepareMeters();
  if (judge.target.loadZones)
    await workspace.loadZones(judge, [subject, ...(options.history?.earlier ?? [])]);
  if (judge.load(subject) !== undefined) return undefined;
  const position = (executor.status[Status.Position] = positionOf(subject, options));
  const death = workspace.deaths.get(position);
  if (death) return deathVerdict(judge, subject, death);
  // Checking a case of several calls has run the C already.
  if (options.fresh) workspace.library.reset?.();
  const run = (): Verdict => runLoaded(workspace, judge, subject, options);
  const verdict = options.waits ? (Reflect.apply(run, undefined, STACK_PADDING) as Verdict) : run();
  if (options.mustAnswer && isDeclinedByPort(verdict)) return declinedVerdict(verdict, judge.ask(subject));
  if (!workspace.deferred.pending) return verdict;
  const late = (await settle(workspace, options.waits === true && !verdict.divergence)).find(
    (origin) => origin.position === position,
  );
  executor.sweep();
  return late && passes(verdict) ? lateVerdict(judge, { ...late, subject }) : verdict;
}
