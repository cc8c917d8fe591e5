import { HarnessError, UsageError } from '../base/errors.js';
import { displayPath } from '../base/files.js';
import { Phase, Status } from '../base/status.js';
import { type Failure, failureOf } from '../case/outcome.js';
import { builtAddon } from '../oracle/addon.js';
import { nodeCommand } from '../oracle/other-glibc.js';
import type { FoundCause } from '../report/found-cause.js';
import { failureText } from '../report/wording.js';
import type { Catalog } from '../worker/catalog.js';
import { type Death, HANG_FACTOR, type Reply, type Setup, Stop } from '../worker/protocol.js';
import type { TaskAnswer, TaskBody, TaskName } from '../worker/server.js';
import type { PortOptions } from './options.js';
import { BRIEF_RUN_FLAGS, type Ending, type Limits, WorkerProcess } from './process.js';

export interface RunnerOptions extends Setup, Pick<PortOptions, 'libc' | 'showOutput'> {
  readonly maxMegabytes: number;
  /** For loading the port, where the run's own time allows less than the usual. */
  readonly loadingMs?: number;
  /** No function gets many cases. */
  readonly brief?: boolean;
}

/** The run ended while a worker was busy, so its task has no answer. */
export class Abandoned extends Error {
  constructor(
    /** A short call of the port had not returned. */
    readonly stuck = false,
  ) {
    super();
  }
}

/** For work outside any case, such as loading the port. */
export const HARNESS_STALL_MS = 20_000;
/** A worker that keeps dying at other cases is not dying of them. */
const MAX_DEATHS = 256;

export interface TaskOptions {
  /** Stop a call long before it can be called a hang. Such a death is marked `early`. */
  readonly impatient?: boolean;
  /** Gets what a worker had found when it died. */
  readonly onJournal?: (causes: readonly FoundCause[]) => void;
}

function unwrap(reply: Reply): unknown {
  if (reply.libcdiff === 'answer') return reply.body;
  throw new (reply.usage ? UsageError : HarnessError)(reply.message);
}

/** Does tasks in a worker process, and replaces the process when it dies. */
export class Runner {
  peakMegabytes = 0;
  private current: { process: WorkerProcess; catalog: Promise<Catalog> } | undefined;
  private readonly addon = builtAddon();
  private readonly command: readonly string[];
  private stopping = Stop.No;
  private closed = false;
  private busy = false;

  constructor(private readonly options: RunnerOptions) {
    this.command = [...nodeCommand(options.libc, this.addon), ...(options.brief ? BRIEF_RUN_FLAGS : [])];
  }

  /** Starts the worker, unless it runs already. */
  catalog(): Promise<Catalog> {
    return this.start().catalog;
  }

  /** What the task in hand has come to. */
  get activity(): { failing: number; minimizing: boolean } {
    const status = this.busy ? this.current?.process.read() : undefined;
    return { failing: status?.[Status.Failing] ?? 0, minimizing: Boolean(status?.[Status.Minimizing]) };
  }

  /** The run is ending, and no new work should begin. */
  get hurried(): boolean {
    return this.stopping === Stop.All;
  }

  stop(level: Stop): void {
    this.stopping = Math.max(this.stopping, level);
    this.current?.process.setStop(this.stopping);
  }

  async run<Name extends TaskName>(
    name: Name,
    body: TaskBody<Name>,
    { impatient = false, onJournal }: TaskOptions = {},
  ): Promise<TaskAnswer<Name>> {
    const deaths = new Map<number, Death>();
    for (let unexplained = 0; ;) {
      const { process: worker, catalog } = this.start();
      await catalog;
      this.busy = true;
      const reply = await worker.request({ libcdiff: name, body, deaths }, this.limits(impatient));
      this.busy = false;
      this.peakMegabytes = Math.max(this.peakMegabytes, worker.peakMegabytes);
      if (reply.libcdiff !== 'ended') {
        if (reply.libcdiff === 'answer' && reply.spent) await this.retire();
        return unwrap(reply) as TaskAnswer<Name>;
      }
      await this.retire();
      onJournal?.(reply.journal);
      if (this.closed) throw new Abandoned(reply.stuck);
      const death = this.blame(reply, impatient);
      if (death && !deaths.has(reply.position) && deaths.size < MAX_DEATHS) deaths.set(reply.position, death);
      else if (++unexplained > 2) {
        const where = reply.phase === Phase.Oracle ? 'inside glibc' : 'outside any call of the port';
        throw new HarnessError(
          `A worker ${failureText(this.failureIn(reply))} ${where}, so the run cannot go on.`,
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
    const worker = WorkerProcess.start(this.command, this.addon, this.options.showOutput ?? false);
    worker.setStop(this.stopping);
    const catalog = this.setUp(worker);
    // Whoever needs the worker awaits this. Until then, a failure must not count as unhandled.
    catalog.catch(() => undefined);
    return (this.current = { process: worker, catalog });
  }

  private async setUp(worker: WorkerProcess): Promise<Catalog> {
    const { port, contracts, baseline, loadingMs = HARNESS_STALL_MS } = this.options;
    const request = { libcdiff: 'setup', body: this.options, deaths: new Map() } as const;
    const reply = await worker.request(request, this.limits(false, loadingMs));
    if (reply.libcdiff !== 'ended') return unwrap(reply) as Catalog;
    if (this.closed || this.stopping === Stop.All) throw new Abandoned();
    const what =
      reply.cause === 'stall'
        ? `is still loading after ${loadingMs / 1000} s`
        : failureText(this.failureIn(reply));
    if (contracts !== undefined)
      throw new UsageError(
        `${displayPath(contracts)}: the contracts, their C or the port do not load: the worker ${what}.`,
      );
    if (port === undefined) throw new HarnessError(`A worker did not start: it ${what}.`);
    throw new UsageError(
      `${displayPath(port)}: the port${baseline ? ' or its baseline' : ''} does not load: it ${what}.`,
    );
  }

  private limits(impatient: boolean, harnessMs = HARNESS_STALL_MS): Limits {
    const { timeoutMs, maxMegabytes, contracts } = this.options;
    const hangMs = HANG_FACTOR * timeoutMs;
    const stallMs = impatient ? Math.min(hangMs, Math.max(250, timeoutMs / 4)) : hangMs;
    const oracleMs = contracts === undefined ? hangMs : stallMs;
    return {
      ms: { [Phase.Port]: stallMs, [Phase.Oracle]: oracleMs, [Phase.Harness]: harnessMs },
      megabytes: maxMegabytes,
    };
  }

  private failureIn({ cause, detail }: Ending): Failure {
    const { timeoutMs, maxMegabytes } = this.options;
    if (cause === 'stall') return failureOf('does not return', (HANG_FACTOR * timeoutMs) / 1000);
    return cause === 'memory' ? failureOf('memory cap', maxMegabytes) : failureOf(cause, detail);
  }

  /** A port that leaks can pass the cap at any moment. Otherwise a death is its own only inside its call, and so for a project's C. */
  private blame(ending: Ending, impatient: boolean): Death | undefined {
    const ofOracle = ending.phase === Phase.Oracle && this.options.contracts !== undefined;
    if (!ofOracle && ending.phase !== Phase.Port && ending.cause !== 'memory') return undefined;
    const early = impatient && ending.cause === 'stall';
    return {
      failure: early ? failureOf('does not return') : this.failureIn(ending),
      side: ofOracle ? 'oracle' : 'port',
      early,
    };
  }
}
