// A command in the test's own process. Starting its two processes, and V8's warming up in them, would take most of a test's time.
import { deserialize, serialize } from 'node:v8';
import { vi } from 'vitest';
import { Status } from '../base/status.js';
import { WorkerProcess } from '../campaign/process.js';
import { runCommand } from '../cli/program.js';
import { INTERRUPTIONS as SIGNALS } from '../cli/terminal.js';
import { Stop } from '../worker/protocol.js';
import { Server } from '../worker/server.js';
import { runtime } from './in-process.js';

/** Gives a function that starts each job when the last has ended. */
function queue() {
  let last = Promise.resolve();
  return (job) => (last = last.then(job, job));
}

const sent = (message) => deserialize(serialize(message));
const onExecutor = queue();

/** In place of a `WorkerProcess`. Nothing watches it, so its port must neither hang, crash nor throw late. */
class LocalWorker {
  readonly peakMegabytes = 0;
  private readonly server = new Server(() => runtime);
  private stop = Stop.No;

  read() {
    return runtime.executor.status;
  }

  setStop(stop) {
    this.stop = stop;
  }

  request(request) {
    return onExecutor(async () => {
      runtime.executor.status[Status.Stop] = this.stop;
      const reply = await this.server.answer(sent(request));
      runtime.executor.status[Status.Stop] = Stop.No;
      return sent(reply);
    });
  }

  close() {
    return onExecutor(() => undefined);
  }
}

/** Runs `job` with its workers in this process too. */
async function withLocalWorkers(job) {
  const start = vi.spyOn(WorkerProcess, 'start').mockImplementation(() => new LocalWorker());
  try {
    return await job();
  } finally {
    start.mockRestore();
  }
}

const inProcess = queue();

/** What the command printed, as execa gives it, and its exit code. */
export function runHere(words, cwd, realWorkers) {
  return inProcess(async () => {
    const printed = { stdout: '', stderr: '' };
    const spies = Object.keys(printed).map((name) =>
      vi.spyOn(process[name], 'write').mockImplementation((text) => ((printed[name] += text), true)),
    );
    const [home, listeners] = [process.cwd(), SIGNALS.map((signal) => process.listeners(signal))];
    process.chdir(cwd);
    try {
      await (realWorkers ? runCommand(words) : withLocalWorkers(() => runCommand(words)));
      const [stdout, stderr] = Object.values(printed).map((text) => text.replace(/\n$/, ''));
      return { exitCode: process.exitCode ?? 0, stdout, stderr };
    } finally {
      process.exitCode = undefined;
      process.chdir(home);
      for (const spy of spies) spy.mockRestore();
      SIGNALS.forEach((signal, i) => {
        process.removeAllListeners(signal);
        for (const listener of listeners[i]) process.on(signal, listener);
      });
    }
  });
}
