import { UsageError } from '../base/errors.js';
import { type Block, Frame, type Operand } from '../case/frame.js';
import type { Lapse, Outcome, Stray } from '../case/outcome.js';
import type { Contract, Parameter } from '../contract/contract.js';
import { ReturnKind } from '../contract/returns.js';
import { type Addon, Fault, Header } from './addon.js';
import { Arena, type Side } from './arena.js';
import { blankOut } from './blanks.js';
import { HEAP_START } from './heap.js';
import { arenaSize, fillSlots, layOut, sizeClassFor } from './layout.js';
import { whyUnloaded } from './load/failures.js';
import { narrowAnswer } from './narrow.js';
import { Observer } from './observer.js';
import { GLIBC, loadedOracle, type Oracle } from './oracle.js';
import { Plan } from './plan.js';
import { callPort, declinedBecause, type PortFunction } from './port.js';
import { Results } from './results.js';
import { Phase, Status, STATUS_WORDS } from './status.js';
import { storedString } from './stored.js';
import { narrowStructs, swapPointers, widenStructs } from './structs.js';
import { describeThrown, pointerAt } from './values.js';
import { enterZone, localOffset } from './zone.js';

const NONE = (): boolean => false;

/** A function's contract, with the two implementations that are compared. */
export interface Target {
  readonly contract: Contract;
  readonly oracle: Oracle;
  readonly port: PortFunction;
  /** For a case that mixes functions: calls that of the call in hand. */
  readonly anyPort?: PortFunction;
  /** Whether the port has another function. */
  readonly offers?: (name: string) => boolean;
  /** The port's `long` has 32 bits. */
  readonly narrow?: boolean;
}

/**
 * Runs the frame's case on the oracle and on the port. Each case is `start`, then `runPort`, then either a
 * `settle` that returns true or `outcomes`; both leave memory ready for the next.
 */
export class Executor {
  readonly frame = new Frame();
  readonly observer = new Observer(this.frame);
  /** A write outside the windows was noticed, and it is not known which case made it. */
  dirty = false;
  private readonly plan: Plan;
  private readonly arenas: Arena[] = [];
  arena: Arena;
  /** Where the buffers of the case in hand begin. */
  window = 0;
  /** Why the port declined the case in hand, if it did. */
  declined: string | undefined = undefined;
  /** The oracle's answer to the case in hand was changed to that for a 32-bit `long`. */
  narrowed = false;
  functionInHand = '';
  /** The first rule that the port broke in the case in hand. */
  lapse: Lapse | undefined = undefined;
  /** Which of the case's calls the port is in. */
  callIndex = 0;
  private readonly helpers: Record<string, Oracle> = {};
  private readonly results: Results;
  /** The function that the plan's header describes. */
  private planned: object | undefined = undefined;
  private passed: Parameter['passed'];
  private rule: ReturnType<NonNullable<Parameter['passed']>> | undefined = undefined;
  /** Is told what the port passes a comparator. */
  readonly watch = (a: number, b: number): void => {
    const message = this.rule?.(a, b);
    if (message) this.lapse ??= { kind: 'callback', symptom: message.replace(/,.*/, ''), message };
  };
  private readonly allocate = (size: number): number => this.arena.heap.malloc(size);

  constructor(
    private readonly addon: Addon,
    readonly status: Int32Array = new Int32Array(STATUS_WORDS),
  ) {
    addon.bindStaging(this.frame.staging);
    this.plan = new Plan(addon);
    this.arena = this.arenas[0] = new Arena(addon, arenaSize(0), this.observer, this.watch);
    this.results = new Results(this.frame, this.plan, this.arena);
    this.frame.localOffset = (seconds) => localOffset(addon, this.frame.zone, seconds);
    this.frame.askGlibc = (symbol, args) => this.askGlibc(symbol, args);
  }

  /** Lays the case out in both memories and runs the oracle. The case must be defined. */
  start(target: Omit<Target, 'port'>): void {
    const { contract, oracle } = target;
    const { header } = this.plan;
    this.prepare();
    // A struct's pointers are planned in a way of their own.
    this.frame.laidOut = contract.hosts.length === 0;
    if (target !== this.planned) {
      this.planned = target;
      this.functionInHand = contract.name;
      this.passed = contract.params.at(-1)?.passed;
      header[Header.Mixed] = 0;
      header[Header.Returns] = contract.returns.kind;
      header[Header.AllocatingArg] = contract.storesAt;
      header[Header.AllocatedLength] = -1;
      header[Header.LengthAt] = 0;
    }
    if (this.frame.mixed) this.planCallees(target);
    if (contract.binding.zoned) enterZone(this.frame.zone);
    if (contract.binding.utf8) header[Header.Utf8] = 1;
    if (contract.allocates)
      header[Header.AllocatedLength] = contract.allocates(contract.named(this.frame.args));
    if (contract.lengthAt >= 0) {
      const { block, value, extent } = this.frame.args[contract.lengthAt];
      [header[Header.LengthAt], header[Header.LengthSize]] = [block.address + value, extent];
    }
    const images =
      contract.hosts.length > 0 ? widenStructs(contract, this.frame, this.plan, this.arena) : undefined;
    this.runOracle(oracle);
    if (images) narrowStructs(images, contract, this.frame, this.plan, this.arena);
    this.narrowed = target.narrow === true && narrowAnswer(contract, this.frame, this.plan, this.arena);
  }

  runPort({ contract, port, anyPort, offers = NONE }: Target): void {
    const { frame, arena, status } = this;
    if (contract.declining.length > 0 && (this.declined = contract.whyDeclined(frame, offers)) !== undefined)
      return;
    const called = frame.mixed ? (anyPort as PortFunction) : port;
    arena.env.errno = 0;
    if (contract.hosts.length > 0) swapPointers(frame, arena, true);
    status[Status.Phase] = Phase.Port;
    try {
      for (let i = 0; i < frame.callCount; i++) {
        this.callIndex = i;
        this.rule = this.passed?.(frame.calls[i].args);
        const result = (this.results.returned[i] = callPort(called, arena, frame.calls[i]));
        const callee = contract.of(frame.calls[i].function) as Contract;
        if (callee.storesAt >= 0)
          this.results.stored[i] = storedString(
            callee,
            frame.calls[i],
            arena,
            result,
            this.plan.allocated(i),
          );
      }
    } catch (thrown) {
      const unloaded = whyUnloaded(thrown);
      if (unloaded) {
        status[Status.Phase] = Phase.Harness;
        this.abandon();
        throw new UsageError(`${contract.name} needs a module that does not load: ${unloaded}`);
      }
      this.declined = declinedBecause(thrown);
      this.results.failure = { kind: 'throw', message: `throws ${this.declined ?? describeThrown(thrown)}` };
    }
    status[Status.Phase] = Phase.Harness;
    if (contract.hosts.length > 0) swapPointers(frame, arena, false);
  }

  /** True when the two sides plainly agree. False proves nothing: only `compare` knows all that may differ. */
  settle({ contract }: Target): boolean {
    const { arena } = this;
    if (this.results.failure || this.lapse || this.declined !== undefined || arena.heap.misuse) return false;
    if (arena.env.errno !== this.plan.header[Header.Errno] || this.plan.header[Header.Fault] !== Fault.None)
      return false;
    for (let i = 0; i < this.frame.callCount; i++)
      if (!this.results.returnsAgree(contract.of(this.frame.calls[i].function) as Contract, i)) return false;
    if (contract.blanking.length > 0 || this.frame.mixed)
      blankOut(contract, this.frame, this.plan, arena, true);
    if (this.addon.finish()) return false;
    if (arena.heap.used && arena.takeStray('port', HEAP_START, arena.heap.reset())) this.dirty = true;
    return true;
  }

  /** What each side did. Unless `thorough`, stray writes far from the case are left for `sweep`. */
  outcomes(
    { contract, oracle: { mayStray } }: Pick<Target, 'contract' | 'oracle'>,
    thorough: boolean,
  ): Record<Side, Outcome> {
    // Such bytes may hold an address, and a report must be the same in every run.
    blankOut(contract, this.frame, this.plan, this.arena, false);
    const oracle = this.results.read(contract, 'oracle');
    const port = this.results.read(contract, 'port');
    const heapEnd = this.arena.heap.reset();
    this.addon.clearBlocks();
    const from = thorough ? 0 : this.window;
    oracle.stray = this.takeStray('oracle', mayStray ? from : this.window, this.arena.size);
    port.stray = this.takeStray('port', from, this.arena.size);
    const inHeap = this.takeStray('port', HEAP_START, heapEnd);
    port.stray ??= inHeap;
    port.lapse = this.lapse;
    return { oracle, port };
  }

  /** How many bytes the oracle's allocated result has, unless it is a string. */
  get allocatedLength(): number | undefined {
    const length = this.plan.header[Header.AllocatedLength];
    return length < 0 ? undefined : length;
  }

  /** Ends a case without comparing it. */
  abandon(): void {
    const heapEnd = this.arena.heap.reset();
    this.addon.clearBlocks();
    for (const side of ['oracle', 'port'] as const) this.arena.takeStray(side, this.window, this.arena.size);
    this.takeStray('port', HEAP_START, heapEnd);
  }

  /** A copy of what the oracle left in one block, in place of running the port and comparing. */
  takeOracleBlock({ address, length }: Block): Uint8Array {
    const bytes = this.arena.oracle.slice(address, address + length);
    this.addon.clearBlocks();
    return bytes;
  }

  /** Looks for writes anywhere in memory, and undoes them. True when all was clean since the last sweep. */
  sweep(): boolean {
    let clean = !this.dirty;
    this.dirty = false;
    for (const arena of this.arenas) {
      if (!arena?.touched) continue;
      arena.touched = false;
      if (arena.heap.used) arena.heap.reset();
      if (arena.takeStray('port', 0, arena.size)) clean = false;
      if (arena.takeStray('oracle', Math.min(arena.oracleFrom, arena.size), arena.size)) clean = false;
      arena.oracleFrom = arena.size;
    }
    return clean;
  }

  /**
   * How many timeouts the frame's case may take. A correct port may take time in proportion to the bytes, and a
   * naive search to the product of two lengths.
   */
  allowance(): number {
    const { frame } = this;
    let longest = 0;
    let second = 0;
    for (let i = 0; i < frame.blockCount; i++) {
      second = Math.max(second, Math.min(longest, frame.blocks[i].length));
      longest = Math.max(longest, frame.blocks[i].length);
    }
    return 1 + (longest + second + frame.heapNeeded) / 2 ** 18 + (longest * second) / 2 ** 31;
  }

  private planCallees({ contract, oracle }: Omit<Target, 'port'>): void {
    const { frame, plan } = this;
    this.planned = undefined;
    plan.header[Header.Mixed] = 1;
    for (let i = 0; i < frame.callCount; i++) {
      const callee = contract.of(frame.calls[i].function) as Contract;
      plan.writeCallee(i, oracle.numberOf(callee), callee);
    }
  }

  private askGlibc(symbol: string, args: readonly Operand[]): number {
    const { plan } = this;
    this.frame.laidOut = false;
    this.prepare();
    plan.writeCall(0, args, args.length);
    this.planned = undefined;
    plan.header[Header.CallCount] = 1;
    plan.header[Header.Returns] = ReturnKind.Int;
    plan.header[Header.AllocatingArg] = -1;
    plan.header[Header.LengthAt] = plan.header[Header.Mixed] = 0;
    this.runOracle(
      (this.helpers[symbol] ??= loadedOracle(this.addon, this.addon.lookup(GLIBC, symbol) ?? -1, 'glibc')),
    );
    this.addon.clearBlocks();
    if (this.arena.heap.used) this.arena.heap.reset();
    return plan.results[0];
  }

  private prepare(): void {
    const { frame, plan, status } = this;
    if (!frame.laidOut) this.place();
    this.arena.touched = true;
    fillSlots(frame, this.allocate);
    plan.header[Header.Utf8] = frame.utf8 ? 1 : 0;
    this.results.failure = this.lapse = this.declined = this.observer.call = undefined;
    status[Status.Tick]++;
  }

  private place(): void {
    const { frame, plan } = this;
    let total = frame.heapNeeded;
    for (let i = 0; i < frame.blockCount; i++) total += frame.blocks[i].length + frame.blocks[i].capacity;
    const sizeClass = sizeClassFor(total);
    const arena = (this.arenas[sizeClass] ??= new Arena(
      this.addon,
      arenaSize(sizeClass),
      this.observer,
      this.watch,
    ));
    this.arena = this.results.arena = arena;
    arena.heap.limit = this.window = layOut(frame, arena.size);
    plan.write(frame);
    plan.header[Header.Arena] = arena.id;
    plan.header[Header.Window] = this.window;
    this.status[Status.Allowance] = total < 4096 ? 16 : 16 * this.allowance();
  }

  private runOracle(oracle: Oracle): void {
    this.arena.oracleFrom = oracle.mayStray ? 0 : Math.min(this.arena.oracleFrom, this.window);
    this.status[Status.Phase] = oracle.phase;
    if (oracle.run(this.plan.header)) this.dirty = true;
    this.status[Status.Phase] = Phase.Harness;
  }

  private takeStray(side: Side, from: number, to: number): Stray | undefined {
    const stray = from < to ? this.arena.takeStray(side, from, to) : undefined;
    return stray && { at: pointerAt(this.frame, stray.address), byte: stray.byte };
  }
}
