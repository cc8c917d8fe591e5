import type { Env, Ptr } from '../../../ports/types.js';
import { orUndefined } from '../../base/errors.js';
import { gather } from '../../base/groups.js';
import { Kind, type Operand } from '../../case/frame.js';
import { MAX_ARGS } from '../../case/limits.js';
import type { Contract } from '../../contract/contract.js';
import { ReturnKind } from '../../contract/returns.js';
import type { WasmModule } from '../../contract/type.js';
import type { Executor } from '../../execute/executor.js';
import { whyNotNarrow } from '../../execute/narrow.js';
import { type ConditionSupport, decline, OMITS, type PortFunction, WASM } from '../../execute/port.js';
import { type Instance, OVERRUN } from './instance.js';
import { Machine } from './machine.js';
import { Resources, showsState } from './resources.js';

/** Below the buffers: the variadic arguments, and a few spare bytes. */
const SCRATCH = 8 * MAX_ARGS + 64;
/** What a pointer into the module's own memory becomes. It is in no buffer. */
const FOREIGN = 1;

/** `isStored` is for a slot through which the function stores a string. */
type Place = { at: Ptr; isStored?: boolean; isField?: boolean };

/** A wasm32 module as a port. Each call gets a copy of the case's buffers, so the module keeps its own data and heap. */
export class WasmPort {
  readonly machine = new Machine(this.instance, (a, b) =>
    this.executor.watch(a - this.shift, b - this.shift),
  );
  private readonly resources = new Resources(this.machine);
  /** Where the buffers of the case in hand lie in the module's memory, and how far that is from where they were. */
  private start = 0;
  private end = 0;
  private shift = 0;

  constructor(
    private readonly instance: Instance,
    private readonly executor: Executor,
  ) {}

  exports(contracts: readonly Contract[]): Record<string, unknown> {
    const { instance } = this;
    const ownHeap = 'a WebAssembly module has its own malloc';
    const support: ConditionSupport = {
      errno: instance.errnoAt === undefined ? 'the module does not export its errno' : undefined,
      oom: ownHeap,
      leaks: ownHeap,
      high: instance.reachesHigh || "the module's memory cannot grow past 2 GiB",
    };
    const wrap = (contract: Contract): PortFunction => {
      const omissions = [
        instance.errnoAt === undefined && 'errno',
        ...contract.resources.map(({ given }) => given && !showsState(instance, given) && given.omission.id),
      ];
      const port: PortFunction = (env, ...args) => this.call(contract, env, args as number[]);
      return Object.assign(port, { [OMITS]: omissions.filter(Boolean), [WASM]: support });
    };
    const entries = instance.names.map((name) => {
      const contract = instance.functionNamed(name) && contracts.find((other) => other.name === name);
      return [name, contract && wrap(contract)] as const;
    });
    return { ...Object.fromEntries(entries), LONG_BIT: 32 };
  }

  whySkipped(contract: Contract): string | undefined {
    const { instance } = this;
    const { name, kinds, variadic, capacityAt, resources } = contract;
    const needed = [...resources.map(({ given }) => given?.inWasm.madeBy), capacityAt >= 0 && 'malloc'];
    const missing = needed.find((other) => other && !instance.functionNamed(other));
    const [arity, wanted] = [instance.arityOf?.(name), kinds.length + (variadic ? 1 : 0)];
    if (arity !== undefined && arity !== wanted)
      return `the module's function has ${arity} parameters, and not ${wanted}`;
    if (missing) return `it needs the module's own ${missing}, which is not exported`;
    if (contract.binding.utf8 && !this.takesUtf8(contract))
      return 'the module is in the C locale, and needs to export setlocale for UTF-8';
    return (kinds.includes(Kind.Callback) ? instance.whyNoCallback : undefined) ?? whyNotNarrow(contract);
  }

  private takesUtf8(contract: Contract): boolean {
    const { instance, machine } = this;
    if (instance.functionNamed('setlocale')) return true;
    machine.restartIfNeeded();
    const scratch = instance.roomFor(SCRATCH, false) - SCRATCH;
    machine.refresh();
    // A trap is for a case to find.
    return orUndefined(() => contract.binding.utf8?.(this.moduleFor(contract, scratch))) ?? true;
  }

  private moduleFor({ name }: Contract, scratch: Ptr): WasmModule {
    return { view: this.machine.view, scratch, call: (...args) => this.machine.call(name, args) };
  }

  private call(contract: Contract, env: Env, args: readonly number[]): unknown {
    const { machine, executor } = this;
    const { window, callIndex, frame } = executor;
    const operands = frame.calls[callIndex].args;
    if (callIndex === 0) this.beginCase(env.mem.length - window, window);
    machine.bytes.set(env.mem.subarray(window), this.start);

    const places = this.pointersIn(contract, args, operands);
    const capacity = contract.capacityAt < 0 ? undefined : args[contract.capacityAt];
    for (const { at, isStored } of places) {
      const pointer = env.view.getUint32(at, true);
      const own = isStored ? this.moveIn(pointer, env, capacity) : this.inward(pointer);
      machine.view.setUint32(at + this.shift, own, true);
    }
    // A copy is no array of doubles, in which a NaN would lose its sign.
    const passed: (number | bigint)[] = args.slice();
    args.forEach((arg, i) => (passed[i] = this.passed(contract, arg, operands[i])));
    const foreign = contract.paramsFor.executing.filter(
      ({ wasm32, position }) => wasm32 && operands[position].kind !== Kind.Null,
    );
    for (const { wasm32, position } of foreign)
      passed[position] =
        wasm32?.inward(passed[position] as number, this.moduleFor(contract, this.start - SCRATCH)) ?? 0;
    machine.setLocale(frame.utf8 || contract.binding.utf8 ? 'C.UTF-8' : 'C', this.start - SCRATCH);
    if (contract.variadic)
      passed.push(this.layOut(passed.splice(contract.kinds.length), operands.slice(contract.kinds.length)));

    const result = this.returned(contract, machine.call(contract.name, passed, env), env);
    for (const { wasm32, position } of foreign) wasm32?.outward?.(passed[position] as number, machine.view);
    env.mem.set(machine.bytes.subarray(this.start, this.end), window);
    for (const { at, isStored, isField } of places) {
      const pointer = env.view.getUint32(at, true);
      let own = isStored ? this.stored(pointer, env, capacity, result) : this.outward(pointer);
      if (isField && own === FOREIGN) own = machine.copyString(pointer, env);
      env.view.setUint32(at, own, true);
    }
    this.resources.report(env);
    if (callIndex === frame.callCount - 1) this.resources.close();
    return result;
  }

  /** Where the case's memory holds a pointer that the call can reach: in a slot, or in a field of a struct. */
  private pointersIn(
    { storesAt, withStrings }: Contract,
    args: readonly number[],
    operands: readonly Operand[],
  ): Place[] {
    return gather(args, (at, i): Place[] | undefined => {
      const { kind, block } = operands[i];
      if (kind === Kind.Slot) return [{ at, isStored: storesAt >= 0 }];
      if (kind !== Kind.Pointer || !withStrings.some(({ position }) => position === i)) return undefined;
      return block.fieldSlots.map(({ structOffset }) => ({
        at: block.address + structOffset,
        isField: true,
      }));
    });
  }

  private beginCase(length: number, window: number): void {
    this.resources.forget();
    this.machine.restartIfNeeded();
    this.end =
      this.instance.roomFor(length + SCRATCH, Boolean(this.executor.frame.conditions?.high)) ||
      decline("a case that is too large for the module's memory");
    this.start = this.end - length;
    this.shift = this.start - window;
    this.machine.refresh();
  }

  private inward(pointer: Ptr): Ptr {
    return pointer && pointer + this.shift;
  }

  private outward(pointer: Ptr): Ptr {
    return (
      pointer && (pointer >= this.start && pointer <= this.end + OVERRUN ? pointer - this.shift : FOREIGN)
    );
  }

  private passed(contract: Contract, arg: number, { kind, value, block }: Operand): number | bigint {
    const given = kind === Kind.Resource && contract.givenNamed(block.type);
    if (given) return this.resources.pointerFor(block, given, this.shift, this.start - 8);
    if (kind === Kind.Callback) return this.machine.pointerTo(contract.callbacks[value]);
    return kind === Kind.Pointer || kind === Kind.Slot ? this.inward(arg) : arg;
  }

  /** Variadic arguments are passed as the address of a list, in which each is aligned to its size. */
  private layOut(values: readonly (number | bigint)[], operands: readonly Operand[]): Ptr {
    const { view } = this.machine;
    const list = this.start - SCRATCH;
    let at = list;
    values.forEach((value, i) => {
      const size = typeof value === 'bigint' || operands[i].kind === Kind.Double ? 8 : 4;
      at += (size - (at % size)) % size;
      if (typeof value === 'bigint') view.setBigInt64(at, value, true);
      else if (size === 8) view.setFloat64(at, value, true);
      else view.setInt32(at, value, true);
      at += size;
    });
    return list;
  }

  /** A line that the function may reallocate must be a block of the module's own. */
  private moveIn(block: Ptr, env: Env, capacity: Ptr | undefined): Ptr {
    if (block === 0 || capacity === undefined) return 0;
    const size = env.view.getUint32(capacity, true);
    const own =
      (this.machine.call('malloc', [size]) as number) >>> 0 ||
      decline("a line that is too large for the module's memory");
    this.machine.bytes.set(env.mem.subarray(block, block + size), own);
    env.free(block);
    return own;
  }

  private stored(block: Ptr, env: Env, capacity: Ptr | undefined, length: unknown): Ptr {
    if (capacity !== undefined) return this.moveOut(block, env, env.view.getUint32(capacity, true));
    return (length as number) < 0 ? 0 : this.moveOut(block, env, (length as number) + 1);
  }

  private moveOut(block: Ptr, env: Env, length: number | undefined): Ptr {
    if (block === 0) return 0;
    return (this.outward(block) === FOREIGN && this.machine.moveOut(block, env, length)) || FOREIGN;
  }

  private returned(contract: Contract, result: unknown, env: Env): unknown {
    const { kind, c, unsigned } = contract.returns;
    if (typeof result === 'number' && /long long|64|time_t/.test(c)) {
      const high =
        this.machine.call('getTempRet0', []) ??
        decline('a 64-bit result, for which Emscripten needs -sWASM_BIGINT');
      return this.returned(contract, (BigInt(high as number) << 32n) | BigInt(result >>> 0), env);
    }
    if (typeof result === 'bigint') return unsigned ? BigInt.asUintN(64, result) : result;
    if (typeof result !== 'number') return result;
    if (kind === ReturnKind.Pointer) return this.outward(result >>> 0);
    if (kind === ReturnKind.Allocated)
      return this.moveOut(result >>> 0, env, this.executor.plan.resultLength);
    return unsigned ? result >>> 0 : result;
  }
}
