// A worker process: it loads the port and the addon, and does one task at a time for its parent.
import { ExplainedError, UsageError } from '../../base/errors.js';
import { loadAddon } from '../../execute/addon.js';
import { Status, STATUS_WORDS } from '../../execute/status.js';
import { describeThrown } from '../../execute/values.js';
import {
  type Deaths,
  type Reply,
  type Request,
  type Setup,
  STATUS_DESCRIPTOR,
  type TaskName,
  type Tasks,
} from '../protocol.js';
import { takeCensus } from './census.js';
import { confirmLead, isolateCase, replay, weighEntry } from './inquiries.js';
import { Halt } from './laboratory.js';
import { select } from './select.js';
import { generateCase, runEntries, runUnit } from './unit.js';
import { rigOf, Workspace } from './workspace.js';

type Handlers = {
  readonly [Name in Exclude<TaskName, 'setup'>]: (
    workspace: Workspace,
    body: Tasks[Name][0],
    deaths: Deaths,
  ) => Tasks[Name][1] | Promise<Tasks[Name][1]>;
};

const HANDLERS: Handlers = {
  check: (workspace, { cases }) => cases.map((subject) => workspace.judge(subject.function).load(subject)),
  scope: (workspace, { names, maxLen }) =>
    names.map((name) =>
      workspace.scope(name, maxLen).map(({ description, size }) => ({ description, size })),
    ),
  unit: runUnit,
  corpus: runEntries,
  census: takeCensus,
  known: weighEntry,
  generate: generateCase,
  isolate: isolateCase,
  confirm: confirmLead,
  select,
  replay,
};

// The port must not be able to speak for the worker.
const send = process.send?.bind(process);
const parent = process.ppid;
process.send = undefined;

// Started through another glibc's loader, Node takes that for itself. A port sees no arguments.
const [addonPath, execPath] = process.argv.splice(2);
process.execPath = execPath;

let opened: Workspace | undefined;
let uncaught: UsageError | undefined;

async function open(setup: Setup): Promise<Workspace> {
  const addon = loadAddon(addonPath);
  addon.dieWithParent();
  if (process.ppid !== parent) process.exit();
  return Workspace.open(
    rigOf(addon, new Int32Array(addon.mapFile(STATUS_DESCRIPTOR, 4 * STATUS_WORDS))),
    setup,
  );
}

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

async function answer({ libcdiff: name, body, deaths }: Request): Promise<Reply> {
  try {
    opened ??= await open(body as Setup);
    opened.executor.status.fill(0, Status.Failing);
    const result = name === 'setup' ? opened.catalog() : await handle(opened, name, body, deaths);
    if (uncaught) throw uncaught;
    return { libcdiff: 'answer', body: result, spent: opened.spent };
  } catch (error) {
    const message =
      error instanceof ExplainedError
        ? error.message
        : `A worker failed, which is a fault in libcdiff: ${String((error as Error).stack)}`;
    return { libcdiff: 'error', message, usage: error instanceof UsageError };
  }
}

function blame(thrown: unknown, resource?: object): void {
  if (opened?.deferred.blame(thrown, resource)) return;
  uncaught ??= new UsageError(
    `The port throws ${describeThrown(thrown)}, outside any call, from a timer or a promise that it started as it loaded.`,
  );
}

process.on('uncaughtException', (thrown) => blame(thrown));
process.on('unhandledRejection', blame);
process.on('disconnect', () => process.exit());
process.on('message', (request: Request) => void answer(request).then((reply) => send?.(reply)));
