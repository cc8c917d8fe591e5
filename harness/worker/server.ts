// What a worker does for each request, wherever it runs.
import { ExplainedError, UsageError } from '../base/errors.js';
import { Status } from '../base/status.js';
import type { Case } from '../case/case.js';
import { describeThrown } from '../execute/values.js';
import { catalogOf } from './catalog.js';
import { confirmCause } from './confirm-cause.js';
import { runCorpus } from './corpus.js';
import { describeScopes } from './fixed-cases.js';
import { isolateCase } from './isolate-case.js';
import { missingCause } from './missing.js';
import type { Deaths, Halted, Reply, Setup } from './protocol.js';
import { recordPasses } from './record-passes.js';
import { generateCase } from './regenerate.js';
import { replay } from './replay.js';
import { select } from './select.js';
import { Halt } from './trial.js';
import { tryBaseline } from './try-baseline.js';
import { tryEntry } from './try-entry.js';
import { runUnit } from './unit.js';
import { type Runtime, Workspace } from './workspace.js';

/** A task that ends at a case that hangs or crashes, and answers with that case. */
const halting =
  <Body, Result>(task: (workspace: Workspace, body: Body) => Promise<Result>) =>
  (workspace: Workspace, body: Body): Promise<Result | Halted> =>
    task(workspace, body).catch((error) => {
      if (error instanceof Halt) return error.answer(workspace);
      throw error;
    });

/** What a worker can be asked. */
const TASKS = {
  setup: (workspace: Workspace, _: Setup) => catalogOf(workspace),
  /** For each case that is undefined, what completes "the function needs ...". */
  check: (workspace: Workspace, { cases }: { cases: readonly Case[] }) =>
    cases.map((subject) => workspace.judge(subject.function).load(subject)),
  /** What a run of these functions should tell its reader. */
  warnings: (workspace: Workspace, { names }: { names: readonly string[] }) =>
    names.flatMap((name) => workspace.library.warningsOf(workspace.contract(name))),
  scope: describeScopes,
  unit: halting(runUnit),
  corpus: halting(runCorpus),
  passRecord: halting(recordPasses),
  known: tryEntry,
  tryBaseline,
  missing: missingCause,
  generate: generateCase,
  isolate: isolateCase,
  confirm: confirmCause,
  select,
  replay,
};

export type TaskName = keyof typeof TASKS;
export type TaskBody<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[1];
export type TaskAnswer<Name extends TaskName> = Awaited<ReturnType<(typeof TASKS)[Name]>>;

export interface Request {
  readonly libcdiff: TaskName;
  readonly body: unknown;
  readonly deaths: Deaths;
}

/** Its first request is the setup. */
export class Server {
  private opened: Workspace | undefined;
  private uncaught: UsageError | undefined;

  constructor(private readonly openRuntime: () => Runtime) {}

  async answer({ libcdiff: name, body, deaths }: Request): Promise<Reply> {
    try {
      const opened = (this.opened ??= await Workspace.open(this.openRuntime(), body as Setup));
      opened.executor.status.fill(0, Status.Failing);
      opened.deaths = deaths;
      const result = await TASKS[name](opened, body as never);
      if (this.uncaught) throw this.uncaught;
      return { libcdiff: 'answer', body: result, spent: opened.spent };
    } catch (error) {
      const message =
        error instanceof ExplainedError
          ? error.message
          : `A worker failed, which is a fault in libcdiff: ${String((error as Error).stack)}`;
      return { libcdiff: 'error', message, usage: error instanceof UsageError };
    }
  }

  /** Takes what nothing caught. */
  blame(thrown: unknown, resource?: object): void {
    if (this.opened?.deferred.blame(thrown, resource)) return;
    this.uncaught ??= new UsageError(
      `The port throws ${describeThrown(thrown)}, outside any call, from a timer or a promise that it started as it loaded.`,
    );
  }
}
