import { HarnessError, UsageError } from '../base/errors.js';
import { displayPath } from '../base/files.js';
import type { Failure } from '../case/outcome.js';
import { requireBuiltAddon } from '../execute/addon.js';
import { Phase, Status } from '../execute/status.js';
import { type Ending, HARNESS_STALL_MS, type Limits, WorkerProcess } from './process.js';
import {
  type Catalog,
  type Death,
  HANG_FACTOR,
  type Reply,
  type Setup,
  Stop,
  type TaskName,
  type Tasks,
} from './protocol.js';

export interface RunnerOptions extends Setup {
  readonly maxMegabytes: number;
  /** Send what the port prints to standard error. */
  readonly showOutput?: boolean;
}

/** The run was interrupted while a worker was stuck, so its task has no answer. */
export class Abandoned extends Error {}

function unwrap(reply: Reply): unknown {
  if (reply.libcdiff === 'answer') return reply.body;
  throw new (reply.usage ? UsageError : HarnessError)(reply.message);
}

/** Does tasks in a worker process, and replaces the process when it dies. */
export class Runner {
  peakMegabytes = 0;
  private current: { process: WorkerProcess; catalog: Promise<Catalog> } | undefined;
  private stopping = Stop.No;
  private closed = false;

  constructor(private readonly options: RunnerOptions) {
    requireBuiltAddon();
  }

  /** Starts the worker, unless it runs already. */
  catalog(): Promise<Catalog> {
    return this.start().catalog;
  }

  /** How many cases of the task in hand are done. */
  get position(): number {
    return this.current?.process.read()[Status.Position] ?? 0;
  }

  stop(level: Stop): void {
    this.stopping = Math.max(this.stopping, level);
    this.current?.process.setStop(this.stopping);
  }

  async run<Name extends TaskName>(name: Name, body: Tasks[Name][0]): Promise<Tasks[Name][1]> {
    const deaths = new Map<number, Death>();
    for (let unexplained = 0; ;) {
      const { process: worker, catalog } = this.start();
      await catalog;
      const reply = await worker.request(
        { libcdiff: name, body, deaths },
        this.limits(
          name === 'triage' &&
            (deaths.size > 0 || (body as Tasks['triage'][0]).suspects.some(({ fatal }) => fatal)),
        ),
      );
      this.peakMegabytes = Math.max(this.peakMegabytes, worker.peakMegabytes);
      if (reply.libcdiff !== 'ended') {
        if (reply.libcdiff === 'answer' && reply.spent) await this.retire();
        return unwrap(reply) as Tasks[Name][1];
      }
      await this.retire();
      if (this.closed || (this.stopping === Stop.All && reply.cause === 'stall')) throw new Abandoned();
      const death = this.blame(reply);
      if (death && !deaths.has(reply.position)) deaths.set(reply.position, death);
      else if (++unexplained > 2) {
        const where = reply.phase === Phase.Oracle ? 'inside glibc' : 'outside any call of the port';
        throw new HarnessError(
          `A worker ${this.failureOf(reply).message} ${where}, so the run cannot go on.`,
        );
      }
    }
  }

  async close(): Promise<void> {
    this.closed = true;
    await this.retire();
  }

  private async retire(): Promise<void> {
    const worker = this.current?.process;
    this.current = undefined;
    await worker?.close();
  }

  private start(): NonNullable<Runner['current']> {
    if (this.closed) throw new Abandoned();
    if (this.current) return this.current;
    const worker = new WorkerProcess(this.options.showOutput ?? false);
    worker.setStop(this.stopping);
    const catalog = this.setUp(worker);
    // Whoever needs the worker awaits this. Until then, a failure must not count as unhandled.
    catalog.catch(() => undefined);
    return (this.current = { process: worker, catalog });
  }

  private async setUp(worker: WorkerProcess): Promise<Catalog> {
    const { port, contracts } = this.options;
    const reply = await worker.request(
      { libcdiff: 'setup', body: this.options, deaths: new Map() },
      this.limits(false),
    );
    if (reply.libcdiff !== 'ended') return unwrap(reply) as Catalog;
    if (this.closed || this.stopping === Stop.All) throw new Abandoned();
    const what =
      reply.cause === 'stall'
        ? `is still loading after ${HARNESS_STALL_MS / 1000} s`
        : this.failureOf(reply).message;
    if (contracts !== undefined)
      throw new UsageError(
        `${displayPath(contracts)}: the contracts, their C or the port do not load: the worker ${what}.`,
      );
    if (port === undefined) throw new HarnessError(`A worker did not start: it ${what}.`);
    throw new UsageError(`${displayPath(port)}: the port does not load: it ${what}.`);
  }

  /** Minimization that meets hangs only has to be `steering`: its result is confirmed at the full limit. */
  private limits(steering: boolean): Limits {
    const { timeoutMs, maxMegabytes } = this.options;

    return {
      stallMs: steering ? Math.max(250, timeoutMs / 4) : HANG_FACTOR * timeoutMs,
      megabytes: maxMegabytes,
    };
  }

  private failureOf({ cause, detail }: Ending): Failure {
    const { timeoutMs, maxMegabytes } = this.options;
    if (cause === 'stall')
      return { kind: 'hang', message: `does not return within ${(HANG_FACTOR * timeoutMs) / 1000} s` };
    if (cause === 'memory') return { kind: 'crash', message: `uses more than ${maxMegabytes} MB of memory` };
    return {
      kind: 'crash',
      message: cause === 'signal' ? `is killed by ${detail}` : `ends its process with exit code ${detail}`,
    };
  }

  /** A port that leaks can pass the cap at any moment. Otherwise a death is its own only inside its call, and so for a project's C. */
  private blame(ending: Ending): Death | undefined {
    if (ending.phase === Phase.Oracle && this.options.contracts !== undefined)
      return { failure: this.failureOf(ending), side: 'oracle' };
    const ports = ending.phase === Phase.Port || ending.cause === 'memory';
    return ports ? { failure: this.failureOf(ending), side: 'port' } : undefined;
  }
}
