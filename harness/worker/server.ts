// What a worker does for each request, wherever it runs.
import { ExplainedError, UsageError } from '../base/errors.js';
import { Status } from '../base/status.js';
import { describeThrown } from '../execute/values.js';
import { callsOf } from './fixed-cases.js';
import { missingCause } from './missing.js';
import { confirmCause, isolateCase, replay, weighEntry } from './one-case.js';
import type { Deaths, Reply, Request, Setup, TaskName, Tasks } from './protocol.js';
import { recordPasses } from './record-passes.js';
import { select } from './select.js';
import { Halt } from './trial.js';
import { tryBaseline } from './try-baseline.js';
import { generateCase, runEntries, runUnit } from './unit.js';
import { type Runtime, Workspace } from './workspace.js';

type Handlers = {
  readonly [Name in Exclude<TaskName, 'setup'>]: (
    workspace: Workspace,
    body: Tasks[Name][0],
    deaths: Deaths,
  ) => Tasks[Name][1] | Promise<Tasks[Name][1]>;
};

const HANDLERS: Handlers = {
  check: (workspace, { cases }) => cases.map((subject) => workspace.judge(subject.function).load(subject)),
  warnings: (workspace, { names }) => names.flatMap((name) => workspace.warningsOf(name)),
  scope: (workspace, { names, maxLen }) =>
    names.map((name) =>
      workspace.scope(name, maxLen).map(({ description, size }) => ({
        description,
        size,
        everyCall: size >= callsOf(workspace.judge(name).target.contract),
      })),
    ),
  unit: runUnit,
  corpus: runEntries,
  passRecord: recordPasses,
  known: weighEntry,
  tryBaseline,
  missing: missingCause,
  generate: generateCase,
  isolate: isolateCase,
  confirm: confirmCause,
  select,
  replay,
};

async function handle(
  workspace: Workspace,
  name: keyof Handlers,
  body: unknown,
  deaths: Deaths,
): Promise<unknown> {
  try {
    return await HANDLERS[name](workspace, body as never, deaths);
  } catch (error) {
    if (error instanceof Halt) return error.answer(workspace);
    throw error;
  }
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
      const result = name === 'setup' ? opened.catalog() : await handle(opened, name, body, deaths);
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
