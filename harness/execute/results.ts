import { sizeAt } from '../base/bytes.js';
import { isPointer } from '../case/case.js';
import { BlockKind, type Frame, Kind } from '../case/frame.js';
import { placeText } from '../case/literals.js';
import { type Failure, failureOf, type Outcome, type Value } from '../case/outcome.js';
import type { Contract } from '../contract/contract.js';
import { isExact, ReturnKind, type Returns } from '../contract/returns.js';
import { Fault, FOREIGN_POINTER, Header } from '../oracle/fields.js';
import type { Arena, Side } from './arena.js';
import type { Plan } from './plan.js';
import { allocatedValue, pointerAt, pointerValue, returnedValue } from './values.js';

/** Stands for the oracle's string, which then need not be copied. */
const AS_EXPECTED = Symbol('as expected');

/** What the two sides left behind for the case in hand, and how to read it. */
export class Results {
  /** The port's, by call. The oracle's are in the plan. */
  readonly returned: unknown[] = [undefined];
  readonly stored: (Value | typeof AS_EXPECTED)[] = [];
  failure: Failure | undefined = undefined;

  /** `arena` is that of the case in hand. */
  constructor(
    private readonly frame: Frame,
    private readonly plan: Plan,
    public arena: Arena,
  ) {}

  /** True only when they plainly do. */
  returnsAgree({ returns, storesAt }: Contract, call: number): boolean {
    if (storesAt >= 0 && this.stored[call] !== AS_EXPECTED && this.plan.results[call] >= 0) return false;
    const actual = this.returned[call];
    const expected = this.plan.results[call];
    switch (returns.kind) {
      case ReturnKind.Void:
        return actual === undefined;
      case ReturnKind.Bool:
        return actual === (expected !== 0) || actual === expected;
      case ReturnKind.Long:
        return actual === this.longResult(returns, call);
      case ReturnKind.Double:
      case ReturnKind.Float:
        return Object.is(actual, expected);
      case ReturnKind.Pointer:
        return actual === expected && expected !== FOREIGN_POINTER;
      case ReturnKind.Allocated:
        return this.allocatedAgree(call, actual);
    }
    if (actual === expected) return true;
    if (isExact(returns) || typeof actual !== 'number' || (actual | 0) !== actual) return false;
    return returns.promise === 'sign' ? actual * expected > 0 : actual !== 0 && expected !== 0;
  }

  /**
   * The string that one call of the port stored through its slot, read before the next call reuses the block.
   * Nothing is promised after a failed call. A capacity need not be glibc's, but it must be true and enough.
   */
  storedString(
    { storesAt, capacityAt }: Contract,
    call: number,
    length: unknown,
  ): Value | typeof AS_EXPECTED {
    if (typeof length !== 'number' || !Number.isInteger(length) || length < 0) return undefined;
    const { arena, plan } = this;
    const { args } = this.frame.calls[call];
    const address = arena.portView.getUint32(args[storesAt].block.address, true);
    if (address === 0) return null;
    const size = arena.heap.blocks.get(address) ?? -1;
    if (capacityAt >= 0 && size > length) {
      const capacity = sizeAt(arena.portView, args[capacityAt].block.address + args[capacityAt].value);
      if (capacity <= length) return { invalid: 'capacity too small' };
      if (capacity > size) return { invalid: 'capacity too large' };
    }
    const isRight = plan.allocatedLength(call) === length + 1 && this.allocatedAgree(call, address);
    return isRight ? AS_EXPECTED : allocatedValue(arena, address, length + 1);
  }

  private longResult({ unsigned }: Returns, call: number): bigint {
    return unsigned ? BigInt.asUintN(64, this.plan.longResults[call]) : this.plan.longResults[call];
  }

  private allocatedAgree(call: number, actual: unknown): boolean {
    const { plan, arena } = this;
    const length = plan.allocatedLength(call);
    if (length < 0) return actual === plan.results[call];
    if (typeof actual !== 'number' || (arena.heap.blocks.get(actual) ?? -1) < length) return false;
    return plan.isAllocatedAt(call, arena.portView, actual);
  }

  private oracleReturn({ returns }: Contract, call: number): Value {
    const result = this.plan.results[call];
    if (returns.kind === ReturnKind.Long) return this.longResult(returns, call);
    const allocated = returns.kind === ReturnKind.Allocated && this.plan.allocated(call);
    if (allocated) return { allocated };
    if (returns.kind === ReturnKind.Pointer && result === FOREIGN_POINTER)
      return { invalid: 'foreign pointer' };
    return returnedValue(returns.kind, result, this.frame);
  }

  private portReturn({ returns }: Contract, call: number): Value {
    const value = this.returned[call];
    const isBlock = Number.isInteger(value) && value !== 0 && value !== this.plan.results[call];
    return returns.kind === ReturnKind.Allocated && isBlock
      ? allocatedValue(this.arena, value as number, this.plan.resultLength)
      : returnedValue(returns.kind, value, this.frame);
  }

  /** What a slot or a resource holds. A string that a field points to outside the buffers counts by its contents. */
  private slotValue(slot: number, side: Side): Value {
    const block = this.frame.blocks[slot];
    const bytes = new DataView(this.arena[side].buffer, block.address);
    if (block.kind === BlockKind.Resource) return block.given?.stateOf(block, bytes);
    // The strings that were stored through it are compared in its place.
    if (!block.struct && this.plan.header[Header.AllocatingArg] >= 0) return undefined;
    const value = pointerValue(this.frame, bytes.getUint32(0, true));
    if (!block.struct || !isPointer(value) || value.name !== 'mem') return value;
    if (side === 'port') return allocatedValue(this.arena, value.offset, undefined);
    const allocated = this.plan.foreignString(slot);
    return allocated ? { allocated } : { invalid: 'foreign pointer' };
  }

  private portFailure(): Failure | undefined {
    const { misuse } = this.arena.heap;
    return this.failure ?? (misuse === undefined ? undefined : failureOf(misuse));
  }

  private oracleFailure(): Failure | undefined {
    const { header } = this.plan;
    const detail = header[Header.FaultDetail];
    if (header[Header.Fault] === Fault.None) return undefined;
    if (header[Header.Fault] === Fault.NoAnswer) return failureOf('gives no answer');
    if (header[Header.Fault] === Fault.ShortBlock) return failureOf('short block', detail);
    return failureOf('overrun', placeText(pointerAt(this.frame, detail)));
  }

  /** All that one side did, but for stray writes and violations. */
  read(contract: Contract, side: Side): { -readonly [Key in keyof Outcome]: Outcome[Key] } {
    const { frame, arena } = this;
    const isPort = side === 'port';
    const failure = isPort ? this.portFailure() : this.oracleFailure();
    const stores = this.plan.header[Header.AllocatingArg] >= 0;
    const returns: Value[] = [];
    const stored: Value[] = [];
    for (let i = 0; i < frame.callCount && !failure; i++) {
      const callee = contract.of(frame.calls[i].function) as Contract;
      const isLeftOut = frame.calls[i].given.some(
        ({ kind, block }) => kind === Kind.Resource && block.madeBy >= 0 && !isPointer(returns[block.madeBy]),
      );
      returns.push(
        isLeftOut ? undefined : isPort ? this.portReturn(callee, i) : this.oracleReturn(callee, i),
      );
      if (!stores) continue;
      const allocated = this.plan.allocated(i);
      const own = isPort ? this.stored[i] : AS_EXPECTED;
      stored.push(callee.storesAt < 0 ? undefined : own === AS_EXPECTED ? allocated && { allocated } : own);
    }
    const buffers: Uint8Array[] = [];
    const slots: Value[] = [];
    for (let i = 0; i < frame.blockCount; i++) {
      const { kind, address, length } = frame.blocks[i];
      if (kind === BlockKind.Bytes) buffers.push(arena[side].slice(address, address + length));
      else slots.push(this.slotValue(i, side));
    }
    const left: unknown = isPort ? arena.env.errno : this.plan.header[Header.Errno];
    const errno = typeof left === 'number' ? left : NaN;
    return { returns, stored, buffers, slots, errno, failure, stray: undefined, violation: undefined };
  }
}
