import { type ChildProcess, spawn } from 'node:child_process';
import { closeSync, mkdtempSync, openSync, readSync, rmSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { causeOf, HarnessError, orUndefined } from '../base/errors.js';
import { packagePath } from '../base/package.js';
import { Phase, Status, STATUS_WORDS } from '../base/status.js';
import type { FoundCause } from '../report/found-cause.js';
import { readJournal } from '../worker/journal.js';
import type { Reply, Stop } from '../worker/protocol.js';
import type { Request } from '../worker/server.js';
import { POLL_MS, residentMegabytes, StallClock } from './watchdog.js';

export interface Limits {
  /** By whose code is running: how long it may take over a short case, or for the harness over other work. */
  readonly ms: Readonly<Record<Phase, number>>;
  readonly megabytes: number;
}

/** A worker ended before it answered. */
export interface Ending {
  readonly libcdiff: 'ended';
  readonly cause: 'stall' | 'memory' | 'signal' | 'exit';
  /** The signal's name, or the exit code. */
  readonly detail: string;
  readonly phase: Phase;
  readonly position: number;
  /** What it had found by then. */
  readonly journal: readonly FoundCause[];
  /** It had been in one short call of the port for a second or more. */
  readonly stuck: boolean;
}

const STUCK_MS = 1000;

const V8_FLAGS = [
  // V8 would let garbage grow to several times what is live. A worker holds little, so collecting early is cheap.
  '--min-semi-space-size=8',
  '--max-semi-space-size=8',
  '--initial-old-space-size=48',
  '--heap-growing-percent=40',
  // Each core has a worker, so the collector has none to spare.
  '--single-threaded-gc',
  // Grammars turn it on, and V8 takes no cached code from before a flag changed.
  '--enable-experimental-regexp-engine',
];

/** With these, the loop is a tenth slower, and a short run spends a fifth less in all. */
export const BRIEF_RUN_FLAGS = ['--max-inlined-bytecode-size-cumulative=300', '--no-turbo-loop-peeling'];

/** An open file with no name, which nothing can leave behind. */
function openStatusFile(): number {
  try {
    const folder = mkdtempSync(join(tmpdir(), 'libcdiff-'));
    try {
      const file = openSync(join(folder, 'status'), 'w+');
      writeSync(file, new Int32Array(STATUS_WORDS));
      return file;
    } finally {
      rmSync(folder, { recursive: true });
    }
  } catch (error) {
    throw new HarnessError(
      `${tmpdir()}: cannot make a temporary file: ${causeOf(error)}. Set TMPDIR to a folder that takes one.`,
    );
  }
}

/** One worker process, watched while it works. */
export class WorkerProcess {
  peakMegabytes = 0;
  private readonly file = openStatusFile();
  private readonly status = new Int32Array(STATUS_WORDS);
  private readonly child: ChildProcess;
  private readonly ended: Promise<Ending>;
  /** Why it was killed, and the status at that moment. */
  private killed: { cause: Ending['cause']; status: Int32Array } | undefined;
  private stalledMs = 0;
  private alive = true;
  private listener: ((reply: Reply | Ending) => void) | undefined;

  /** `node` is the command that starts Node. */
  static start(node: readonly string[], addon: string, showOutput: boolean): WorkerProcess {
    return new WorkerProcess(node, addon, showOutput);
  }

  private constructor(node: readonly string[], addon: string, showOutput: boolean) {
    const output = showOutput ? 2 : 'ignore';
    const script = [packagePath('dist/harness/programs/start-worker.cjs'), addon, process.execPath];
    this.child = spawn(node[0], [...node.slice(1), ...V8_FLAGS, ...script], {
      stdio: ['ignore', output, output, this.file, 'ipc'],
      serialization: 'advanced',
      // Node reads these certificates as it starts, which takes as long as all the rest.
      env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined, TZ: 'UTC' },
      // A group of its own keeps the terminal's Ctrl-C from it. The kernel ends it when we end.
      detached: true,
    });
    this.child.on('message', (reply: Reply) => this.listener?.(reply));
    this.ended = new Promise((resolve) => {
      const end = (code: number | null, signal: string | null): void => {
        if (!this.alive) return;
        const status = this.killed?.status ?? this.read();
        const journal = readJournal(this.file, status);
        this.killGroup();
        this.alive = false;
        closeSync(this.file);
        const cause = this.killed?.cause ?? (signal ? 'signal' : 'exit');
        const ending = {
          libcdiff: 'ended',
          cause,
          detail: signal ?? String(code),
          phase: status[Status.Phase],
          position: status[Status.Position],
          journal,
          stuck:
            status[Status.Phase] === Phase.Port &&
            status[Status.Allowance] === 16 &&
            this.stalledMs >= STUCK_MS,
        } as const;
        resolve(ending);
        this.listener?.(ending);
      };
      this.child.once('exit', end);
      this.child.on('error', () => this.child.pid === undefined && end(null, null));
    });
  }

  read(): Int32Array {
    if (this.alive) readSync(this.file, this.status, 0, this.status.byteLength, 0);
    return this.status;
  }

  setStop(stop: Stop): void {
    if (this.alive) writeSync(this.file, Int32Array.of(stop), 0, 4, 4 * Status.Stop);
  }

  async request(request: Request, limits: Limits): Promise<Reply | Ending> {
    if (!this.alive) return this.ended;
    const clock = new StallClock(this.child.pid ?? 0);
    const watch = setInterval(() => this.inspect(clock, limits), POLL_MS);
    try {
      return await new Promise((resolve) => {
        this.listener = resolve;
        // If the worker is gone, its exit answers.
        this.child.send(request, () => undefined);
      });
    } finally {
      this.listener = undefined;
      clearInterval(watch);
    }
  }

  async close(): Promise<void> {
    this.killGroup();
    await this.ended;
  }

  private inspect(clock: StallClock, { ms, megabytes }: Limits): void {
    const status = this.read();
    const resident = residentMegabytes(this.child.pid ?? 0);
    this.peakMegabytes = Math.max(this.peakMegabytes, resident);
    const phase: Phase = status[Status.Phase];
    const limit = ms[phase] * (phase === Phase.Harness ? 1 : status[Status.Allowance] / 16);
    this.stalledMs = clock.read(status[Status.Tick]);
    const cause = resident > megabytes ? 'memory' : this.stalledMs > limit ? 'stall' : undefined;
    if (!cause) return;
    this.killed ??= { cause, status: status.slice() };
    this.killGroup();
  }

  /** Ends the worker, and whatever its port started. */
  private killGroup(): void {
    const { pid } = this.child;
    // The group may be empty already.
    if (this.alive && pid !== undefined) orUndefined(() => process.kill(-pid, 'SIGKILL'));
  }
}
