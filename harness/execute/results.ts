import { isPointer } from '../case/case.js';
import { BlockKind, type Frame, Kind } from '../case/frame.js';
import { placeText } from '../case/literals.js';
import {
  type Failure,
  failureOf,
  type Violation,
  type Outcome,
  type Stray,
  type Value,
} from '../case/outcome.js';
import type { Contract } from '../contract/contract.js';
import { ReturnKind, type Returns } from '../contract/returns.js';
import { Fault, FOREIGN_POINTER, Header } from '../oracle/fields.js';
import type { Arena, Side } from './arena.js';
import type { Plan } from './plan.js';
import { AS_EXPECTED } from './stored.js';
import { allocatedValue, pointerAt, pointerValue, returnedValue } from './values.js';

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
    if (
      returns.promise === 'value' ||
      returns.promise === 'wrapped' ||
      typeof actual !== 'number' ||
      (actual | 0) !== actual
    )
      return false;
    return returns.promise === 'sign' ? actual * expected > 0 : actual !== 0 && expected !== 0;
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
    if (
      returns.kind !== ReturnKind.Allocated ||
      !Number.isInteger(value) ||
      value === this.plan.results[call] ||
      value === 0
    ) {
      return returnedValue(returns.kind, value, this.frame);
    }
    const length = this.plan.header[Header.AllocatedLength];
    return allocatedValue(this.arena, value as number, length < 0 ? undefined : length);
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
  read(contract: Contract, side: Side): Outcome & { stray?: Stray; violation?: Violation } {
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
    const errno: unknown = isPort ? arena.env.errno : this.plan.header[Header.Errno];
    return {
      returns,
      stored,
      buffers,
      slots,
      errno: typeof errno === 'number' ? errno : NaN,
      failure,
      stray: undefined,
      violation: undefined,
    };
  }
}
