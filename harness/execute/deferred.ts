import { createHook, executionAsyncResource } from 'node:async_hooks';
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import { Phase, Status } from '../base/status.js';
import type { Case } from '../case/case.js';

/** The call that started a promise, a timer or their like, or that started what started it. */
export interface Origin {
  readonly subject: Case;
  readonly position: number;
  /** What the work threw first, in a list since that may be `undefined`. */
  readonly thrown: unknown[];
}

const ORIGIN = Symbol('origin');
type Resource = { [ORIGIN]?: Origin };

const POLL_MS = 2;

/** The work that a port leaves for after its call. While that runs, the status says whose it is. */
export class Deferred {
  /** A call has left work since the last `settle`. */
  pending = false;
  private hasTimers = false;
  private latest: { tick: number; origin: Origin } | undefined;
  private failed: Origin[] = [];

  /** `caseInHand` is asked only when a call of the port leaves work. */
  constructor(
    private readonly status: Int32Array,
    private readonly caseInHand: () => Case,
  ) {
    createHook({
      init: (_id, type, _trigger, resource: Resource) => {
        const origin = (executionAsyncResource() as Resource)[ORIGIN] ?? this.callInHand();
        if (!origin) return;
        resource[ORIGIN] = origin;
        this.pending = true;
        this.hasTimers ||= type === 'Timeout';
      },
      before: () => {
        const origin = (executionAsyncResource() as Resource)[ORIGIN];
        status[Status.Phase] = origin ? Phase.Port : Phase.Harness;
        if (origin) status[Status.Position] = origin.position;
      },
    }).enable();
  }

  /** Takes what nothing caught. False when it comes from no call. */
  blame(thrown: unknown, resource: object = executionAsyncResource()): boolean {
    const origin = (resource as Resource)[ORIGIN];
    if (origin?.thrown.length === 0) {
      origin.thrown.push(thrown);
      this.failed.push(origin);
    }
    return origin !== undefined;
  }

  /** Lets the work run, waiting for timers while `mayWait`. Returns the calls whose work threw. */
  async settle(mayWait: () => boolean): Promise<Origin[]> {
    this.status[Status.Tick]++;
    await nextTurn();
    await nextTurn();
    while (this.hasTimers && process.getActiveResourcesInfo().includes('Timeout') && mayWait()) {
      this.status[Status.Tick]++;
      await sleep(POLL_MS);
      await nextTurn();
    }
    this.pending = this.hasTimers = false;
    return this.failed.splice(0);
  }

  private callInHand(): Origin | undefined {
    const { status } = this;
    if (status[Status.Phase] !== Phase.Port) return undefined;
    if (this.latest?.tick !== status[Status.Tick])
      this.latest = {
        tick: status[Status.Tick],
        origin: { subject: this.caseInHand(), position: status[Status.Position], thrown: [] },
      };
    return this.latest.origin;
  }
}
