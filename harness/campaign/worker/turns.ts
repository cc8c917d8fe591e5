import { createContext, Script } from 'node:vm';
import type { Case } from '../../case/case.js';
import { type Expectation, failed } from '../../case/outcome.js';
import { failureDivergence } from '../../compare/compare.js';
import { type Judge, NOT_RUN, type Verdict } from '../../compare/judge.js';
import { oracleFailure } from '../../compare/own-oracle.js';
import { Phase, Status } from '../../execute/status.js';
import type { History } from '../../report/finding.js';
import type { Death, Deaths } from '../protocol.js';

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

export interface TurnOptions {
  readonly expectation?: Expectation;
  readonly history?: History;
  /** Call it a hang after this long for a short case. Good enough to guide minimization, but not to report. */
  readonly impatientMs?: number;
}

/** Numbers a task's runs of the port, and answers from the record for those that killed a worker before. */
export class Turns {
  private next = 0;

  constructor(readonly deaths: Deaths) {}

  /** Undefined when the case's behaviour is. */
  run(
    judge: Judge,
    subject: Case,
    { expectation, history, impatientMs }: TurnOptions = {},
  ): Verdict | undefined {
    const { executor } = judge;
    if (judge.load(subject) !== undefined) return undefined;
    const death = this.deaths.get(this.next);
    executor.status[Status.Position] = this.next++;
    if (death) return deathVerdict(judge, subject, death);
    if (history) return this.runAfter(judge, subject, history);
    if (impatientMs === undefined) return judge.runLoaded(subject, expectation);

    const finished = within(impatientMs * executor.allowance(), () => judge.runLoaded(subject, expectation));
    if (finished) return finished.result;
    executor.status[Status.Phase] = Phase.Harness;
    executor.sweep();
    return deathVerdict(judge, subject, {
      failure: { kind: 'hang', message: 'does not return' },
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
