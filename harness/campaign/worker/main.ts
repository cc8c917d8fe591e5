// A worker process: it loads the port and the addon, and does one task at a time for its parent.
import { ExplainedError, UsageError } from '../../base/errors.js';
import { loadAddon } from '../../execute/addon.js';
import { STATUS_WORDS } from '../../execute/status.js';
import {
  type Deaths,
  type Reply,
  type Request,
  type Setup,
  STATUS_DESCRIPTOR,
  type TaskName,
  type Tasks,
} from '../protocol.js';
import { confirm, replay } from './confirm.js';
import { definitionOf } from './definition.js';
import { select } from './select.js';
import { Workspace } from './workspace.js';
import { triage } from './triage.js';
import { runEntries, runUnit } from './unit.js';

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
  triage,
  select,
  async confirm(workspace, body, deaths) {
    const confirmed = await confirm(workspace, body, deaths);
    return (
      confirmed && { ...confirmed, definition: await definitionOf(workspace, body.lead.subject.function) }
    );
  },
  replay,
};

// The port must not be able to speak for the worker.
const send = process.send?.bind(process);
const parent = process.ppid;
process.send = undefined;

let opened: Workspace | undefined;

async function open(setup: Setup): Promise<Workspace> {
  const addon = loadAddon();
  addon.dieWithParent();
  if (process.ppid !== parent) process.exit();
  return Workspace.open(addon, new Int32Array(addon.mapFile(STATUS_DESCRIPTOR, 4 * STATUS_WORDS)), setup);
}

async function answer({ libcdiff: name, body, deaths }: Request): Promise<Reply> {
  try {
    opened ??= await open(body as Setup);
    const result = name === 'setup' ? opened.catalog() : await HANDLERS[name](opened, body as never, deaths);
    return { libcdiff: 'answer', body: result, spent: opened.spent };
  } catch (error) {
    const message =
      error instanceof ExplainedError
        ? error.message
        : `A worker failed, which is a fault in libcdiff: ${String((error as Error).stack)}`;
    return { libcdiff: 'error', message, usage: error instanceof UsageError };
  }
}

// An async port is reported for returning a promise. What becomes of that promise must not end the worker.
process.on('unhandledRejection', () => undefined);
process.on('disconnect', () => process.exit());
process.on('message', (request: Request) => void answer(request).then((reply) => send?.(reply)));
