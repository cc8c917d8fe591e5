// A worker process: it loads the port and the addon, and does one task at a time for its parent.
import { STATUS_WORDS } from '../base/status.js';
import { loadAddon } from '../oracle/addon.js';
import { STATUS_DESCRIPTOR } from './protocol.js';
import { type Request, Server } from './server.js';
import { runtimeOf } from './workspace.js';

export function serve(staging: ArrayBuffer): void {
  // The port must not be able to speak for the worker.
  const send = process.send?.bind(process);
  const parent = process.ppid;
  process.send = undefined;

  // Started through another glibc's loader, Node takes that for itself. A port sees no arguments.
  const [addonPath, execPath] = process.argv.splice(2);
  process.execPath = execPath;

  const server = new Server(() => {
    const addon = loadAddon(addonPath);
    addon.dieWithParent();
    if (process.ppid !== parent) process.exit();
    return runtimeOf(addon, new Int32Array(addon.mapFile(STATUS_DESCRIPTOR, 4 * STATUS_WORDS)), staging);
  });

  process.on('uncaughtException', (thrown) => server.blame(thrown));
  process.on('unhandledRejection', (thrown, promise) => server.blame(thrown, promise));
  process.on('disconnect', () => process.exit());
  process.on('message', (request: Request) => void server.answer(request).then((reply) => send?.(reply)));
}
