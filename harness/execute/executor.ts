import { UsageError } from '../base/errors.js';
import { Phase, Status, STATUS_WORDS } from '../base/status.js';
import { enterZone } from '../base/zone.js';
import { Frame, type Operand } from '../case/frame.js';
import { failureOf, type Violation, type Outcome, type Stray } from '../case/outcome.js';
import type { Contract } from '../contract/contract.js';
import { ReturnKind } from '../contract/returns.js';
import type { Addon } from '../oracle/addon.js';
import { Fault, Header } from '../oracle/fields.js';
import { GLIBC, loadedOracle, type Oracle } from '../oracle/oracle.js';
import { Arena, type Side } from './arena.js';
import { blankOut } from './blanks.js';
import { HEAP_START } from './heap.js';
import { allowanceFor, arenaSize, fillSlots, layOut, sizeClassFor } from './layout.js';
import { whyUnloaded } from './load-failures.js';
import { narrowAnswer } from './narrow.js';
import { Observer } from './observer.js';
import { Plan } from './plan.js';
import { callPort, declinedBecause, portArguments, type PortFunction } from './port.js';
import { Results } from './results.js';
import { swapPointers, widenStructs } from './structs.js';
import { describeThrown, pointerAt } from './values.js';

const NONE = (): boolean => false;

/** A case of fewer bytes than this gets the smallest arena, and may take one timeout. */
const SMALL_CASE = 4096;

/** A function's contract, with the two implementations that are compared. */
export interface Target {
  readonly contract: Contract;
  readonly oracle: Oracle;
  readonly port: PortFunction;
  /** For a case that mixes functions. It calls the port's function that the call in hand names. */
  readonly anyPort?: PortFunction;
  /** Whether the port has another function. */
  readonly offers?: (name: string) => boolean;
  /** The port's `long` has 32 bits. */
  readonly narrow?: boolean;
  /** Loads the copies of the port that cases in these time zones run on. */
  readonly loadZones?: (zones: readonly (string | undefined)[]) => Promise<void>;
}

/** The target with one more layer around the port, whichever function a call names. */
export function wrapPorts(target: Target, wrap: (port: PortFunction) => PortFunction): Target {
  return { ...target, port: wrap(target.port), anyPort: target.anyPort && wrap(target.anyPort) };
}

/**
 * Runs the frame's case on the oracle and on the port. Each case is `start`, then `runPort`, then either a
 * `settle` that returns true or `outcomes`; both leave memory ready for the next.
 *
 * One call of a plain contract takes a short way through each step. It also stays laid out, for as long as the target
 * and the frame's revision are the same. That cache is `placed`, `revision` and `values`, and only `start` fills it.
 */
export class Executor {
  readonly observer = new Observer(this.frame);
  /** A write outside the windows was noticed, and it is not known which case made it. */
  dirty = false;
  readonly plan = new Plan(this.addon);
  private readonly arenas: Arena[] = [];
  /** Where the buffers of the case in hand begin. */
  window = 0;
  /** Why the port declined the case in hand, if it did. */
  declined: string | undefined = undefined;
  /** The oracle's answer to the case in hand was changed to that for a 32-bit `long`. */
  narrowed = false;
  /** The name of the function whose case is in hand. */
  functionInHand = '';
  /** The first rule that the port broke in the case in hand. */
  violation: Violation | undefined = undefined;
  /** Which of the case's calls the port is in. */
  callIndex = 0;
  /** By symbol: the functions that contracts have asked glibc about. */
  private readonly helpers: Record<string, Oracle> = {};
  /** The target of the case that is laid out, if that layout may be used again. */
  private placed: object | undefined = undefined;
  private revision = 0;
  /** The port's arguments, while the case in hand takes the short way. */
  private values: readonly unknown[] | undefined = undefined;
  /** The contract's test of what the call in hand passes its comparator. */
  private rule: ((a: number, b: number) => Violation | undefined) | undefined = undefined;
  /** Is told what the port passes a comparator. */
  readonly watch = (a: number, b: number): void => {
    this.violation ??= this.rule?.(a, b);
  };
  arena = this.arenaOf(0);
  private readonly results = new Results(this.frame, this.plan, this.arena);

  constructor(
    readonly addon: Addon,
    readonly status: Int32Array = new Int32Array(STATUS_WORDS),
    readonly frame = new Frame(),
  ) {
    addon.bindStaging(this.frame.staging);
    this.frame.localOffset = (seconds) => {
      enterZone(frame.zone);
      const packed = addon.localOffset(seconds);
      return { offset: packed >> 1, summer: (packed & 1) === 1 };
    };
    this.frame.askGlibc = (symbol, args) => this.askGlibc(symbol, args);
  }

  /** Lays the case out in both memories and runs the oracle. The case must be defined. */
  start(target: Target): void {
    const { frame } = this;
    if (target !== this.placed || frame.revision !== this.revision) {
      const { contract } = target;
      enterZone(contract.binding.zones ? frame.zone : undefined);
      this.place(target.oracle, contract.returns.kind, contract.storesAt);
      const isShort = contract.plain && target.narrow !== true && frame.callCount === 1;
      this.placed = isShort ? target : undefined;
      this.revision = frame.revision;
      this.values = isShort ? portArguments(contract, frame.calls[0], this.arena) : undefined;
      this.functionInHand = contract.name;
      this.narrowed = false;
    }
    this.results.failure = this.violation = this.declined = this.observer.call = undefined;
    if (this.values !== undefined) this.runOracle(target.oracle);
    else this.runOracleInFull(target);
  }

  runPort(target: Target): void {
    const { values, status } = this;
    const { env } = this.arena;
    env.errno = 0;
    if (values === undefined) return this.runPortInFull(target);
    status[Status.Phase] = Phase.Port;
    try {
      this.results.returned[0] = callPort(target.port, env, values);
    } catch (thrown) {
      this.noteThrown(target.contract, thrown);
    }
    status[Status.Phase] = Phase.Harness;
  }

  /** True when the two sides plainly agree. False proves nothing: only `compare` knows all that may differ. */
  settle({ contract }: Target): boolean {
    const { arena, results } = this;
    const { header } = this.plan;
    if (results.failure !== undefined || this.violation !== undefined || this.declined !== undefined)
      return false;
    if (arena.env.errno !== header[Header.Errno] || header[Header.Fault] !== Fault.None) return false;
    if (!(this.values !== undefined ? results.returnsAgree(contract, 0) : this.agreesInFull(contract)))
      return false;
    const { heap } = arena;
    if (heap.misuse !== undefined || this.addon.finish() !== undefined) return false;
    if (heap.used && arena.takeStray('port', HEAP_START, heap.reset())) this.dirty = true;
    return true;
  }

  /** What each side did. Unless `thorough`, stray writes far from the case are left for `sweep`. */
  outcomes({ contract, oracle: { mayStray } }: Target, thorough: boolean): Record<Side, Outcome> {
    // Such bytes may hold an address, and a report must be the same in every run.
    blankOut(contract, this, false);
    const oracle = this.results.read(contract, 'oracle');
    const port = this.results.read(contract, 'port');
    const heapEnd = this.arena.heap.reset();
    this.addon.clearBlocks();
    const from = thorough ? 0 : this.window;
    oracle.stray = this.takeStray('oracle', mayStray ? from : this.window, this.arena.size);
    port.stray = this.takeStray('port', from, this.arena.size);
    const inHeap = this.takeStray('port', HEAP_START, heapEnd);
    port.stray ??= inHeap;
    port.violation = this.violation;
    return { oracle, port };
  }

  /** The case in hand was declined before the port was called: it cannot be judged on this machine or this port. */
  get isSetAside(): boolean {
    return this.declined !== undefined && this.results.failure === undefined;
  }

  /** Ends a case without comparing it. */
  abandon(): void {
    const heapEnd = this.arena.heap.reset();
    this.addon.clearBlocks();
    for (const side of ['oracle', 'port'] as const) this.arena.takeStray(side, this.window, this.arena.size);
    this.takeStray('port', HEAP_START, heapEnd);
  }

  /** Looks for writes anywhere in memory, and undoes them. True when all was clean since the last sweep. */
  sweep(): boolean {
    let clean = !this.dirty;
    this.dirty = false;
    this.placed = undefined;
    for (const arena of this.arenas) {
      if (!arena || arena.oracleFrom === arena.size) continue;
      arena.heap.reset();
      if (arena.takeStray('port', 0, arena.size)) clean = false;
      if (arena.takeStray('oracle', arena.oracleFrom, arena.size)) clean = false;
      arena.oracleFrom = arena.size;
    }
    return clean;
  }

  private runOracleInFull({ contract, oracle, narrow }: Target): void {
    this.plan.writeMore(this.frame, contract, oracle);
    const narrowStructs = contract.withStrings.length > 0 ? widenStructs(contract, this) : undefined;
    this.runOracle(oracle);
    narrowStructs?.();
    this.narrowed = narrow === true && narrowAnswer(contract, this);
  }

  private runPortInFull({ contract, port, anyPort, offers = NONE }: Target): void {
    const { frame, arena, status, results } = this;
    if (contract.declining.length > 0 && (this.declined = contract.whyDeclined(frame, offers)) !== undefined)
      return;
    const called = frame.mixed ? (anyPort as PortFunction) : port;
    if (contract.withStrings.length > 0) swapPointers(this, true);
    status[Status.Phase] = Phase.Port;
    try {
      for (let i = 0; i < frame.callCount; i++) {
        const call = frame.calls[i];
        this.callIndex = i;
        this.rule = contract.passed?.(call.args);
        const callee = contract.of(call.function) as Contract;
        const result = (results.returned[i] = callPort(
          called,
          arena.env,
          portArguments(callee, call, arena),
        ));
        if (callee.storesAt >= 0) results.stored[i] = results.storedString(callee, i, result);
      }
    } catch (thrown) {
      this.noteThrown(contract, thrown);
    }
    status[Status.Phase] = Phase.Harness;
    if (contract.withStrings.length > 0) swapPointers(this, false);
  }

  private noteThrown({ name }: Contract, thrown: unknown): void {
    const unloaded = whyUnloaded(thrown);
    if (unloaded) {
      this.status[Status.Phase] = Phase.Harness;
      this.abandon();
      throw new UsageError(`${name} needs a module that does not load: ${unloaded}`);
    }
    this.declined = declinedBecause(thrown);
    this.results.failure = failureOf('thrown', this.declined ?? describeThrown(thrown));
  }

  private agreesInFull(contract: Contract): boolean {
    const { frame } = this;
    for (let i = 0; i < frame.callCount; i++)
      if (!this.results.returnsAgree(contract.of(frame.calls[i].function) as Contract, i)) return false;
    if (contract.blanking.length > 0 || frame.mixed) blankOut(contract, this, true);
    return true;
  }

  private askGlibc(symbol: string, args: readonly Operand[]): number {
    const { plan, addon } = this;
    const oracle = (this.helpers[symbol] ??= loadedOracle(addon, addon.lookup(GLIBC, symbol) ?? -1, 'glibc'));
    enterZone(this.frame.zone);
    this.place(oracle, ReturnKind.Int, -1);
    this.placed = undefined;
    plan.writeCall(0, args, args.length);
    plan.header[Header.CallCount] = 1;
    this.runOracle(oracle);
    addon.clearBlocks();
    this.arena.heap.reset();
    return plan.results[0];
  }

  /** Chooses an arena for the frame's case, lays the case out there, and describes it in the plan. */
  private place({ mayStray }: Oracle, returns: ReturnKind, storesAt: number): void {
    const { frame, plan } = this;
    const { blocks, blockCount } = frame;
    let total = frame.heapNeeded;
    for (let i = 0; i < blockCount; i++) total += blocks[i].length + blocks[i].capacity;
    const isSmall = total < SMALL_CASE;
    const arena = this.arenaOf(isSmall ? 0 : sizeClassFor(total));
    if (arena !== this.arena) this.arena = this.results.arena = arena;
    this.status[Status.Allowance] = isSmall ? 16 : 16 * allowanceFor(frame);
    const window = (arena.heap.limit = this.window = layOut(frame, arena.size));
    fillSlots(frame, arena.heap);
    plan.write(frame, arena.id, window, returns, storesAt);
    arena.oracleFrom = mayStray ? 0 : Math.min(arena.oracleFrom, window);
    this.callIndex = 0;
  }

  private arenaOf(sizeClass: number): Arena {
    return (this.arenas[sizeClass] ??= new Arena(
      this.addon,
      arenaSize(sizeClass),
      this.observer,
      this.watch,
    ));
  }

  private runOracle(oracle: Oracle): void {
    const { status } = this;
    status[Status.Tick]++;
    status[Status.Phase] = oracle.phase;
    if (oracle.run(this.plan.header) !== undefined) this.dirty = true;
    status[Status.Phase] = Phase.Harness;
  }

  private takeStray(side: Side, from: number, to: number): Stray | undefined {
    const stray = from < to ? this.arena.takeStray(side, from, to) : undefined;
    return stray && { at: pointerAt(this.frame, stray.address), byte: stray.byte };
  }
}
