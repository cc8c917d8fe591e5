import { sameBytes } from '../base/bytes.js';
import { BlockKind, type Frame, Kind, type Operand } from '../case/frame.js';
import { MAX_ARGS, MAX_CALLS } from '../case/limits.js';
import type { Contract } from '../contract/contract.js';
import type { ReturnKind } from '../contract/returns.js';
import type { Addon } from '../oracle/addon.js';
import { BlockField, CalleeField, Header, SpillField } from '../oracle/fields.js';
import type { Oracle } from '../oracle/oracle.js';

/** Typed views of the plan that the addon reads a case from and writes its results to. */
export class Plan {
  readonly header = new Int32Array(this.addon.header);
  readonly results = new Float64Array(this.addon.results);
  readonly longResults = new BigInt64Array(this.addon.results);
  private readonly blocks = new Int32Array(this.addon.blocks);
  private readonly callees = new Int32Array(this.addon.callees);
  private readonly argCounts = new Int32Array(this.addon.argCounts);
  private readonly kinds = new Int32Array(this.addon.kinds);
  private readonly args = new Float64Array(this.addon.args);
  private readonly longArgs = new BigInt64Array(this.addon.args);
  private readonly spills = new Int32Array(this.addon.spills);
  private readonly spillArea = new DataView(this.addon.spillArea);

  constructor(private readonly addon: Addon) {}

  /** Describes the blocks of a frame that has been laid out, and its calls. */
  write(frame: Frame, arena: number, window: number, returns: ReturnKind, storesAt: number): void {
    const { header, blocks } = this;
    const { blockCount, callCount, calls } = frame;
    header[Header.Changed] = 1;
    header[Header.Utf8] = frame.utf8 ? 1 : 0;
    header[Header.Arena] = arena;
    header[Header.Window] = window;
    header[Header.Returns] = returns;
    header[Header.AllocatingArg] = storesAt;
    header[Header.AllocatedLength] = -1;
    header[Header.LengthAt] = header[Header.Mixed] = 0;
    header[Header.CallCount] = callCount;
    header[Header.BlockCount] = blockCount;
    for (let i = 0, at = 0; i < blockCount; i++, at += BlockField.Words) {
      const block = frame.blocks[i];
      blocks[at + BlockField.Address] = block.address;
      blocks[at + BlockField.Length] = block.length;
      blocks[at + BlockField.Kind] = block.kind;
      if (block.kind === BlockKind.Bytes) continue;
      blocks[at + BlockField.Capacity] = block.capacity;
      blocks[at + BlockField.WideAt] = 0;
      blocks[at + BlockField.EndFunction] = -1;
      if (block.kind === BlockKind.Slot) continue;
      blocks[at + BlockField.Type] = block.given ? (this.addon.resourceTypes[block.type] ?? -1) : -1;
      blocks[at + BlockField.MadeBy] = block.madeBy;
    }
    for (let call = 0; call < callCount; call++) this.writeCall(call, calls[call].args, calls[call].count);
  }

  writeCall(call: number, args: readonly Operand[], count: number): void {
    this.argCounts[call] = count;
    const { kinds, args: values } = this;
    for (let i = 0, at = call * MAX_ARGS; i < count; i++, at++) {
      const operand = args[i];
      const { kind } = operand;
      kinds[at] = kind;
      if (kind === Kind.Pointer) values[at] = operand.block.address + operand.value;
      else if (kind === Kind.Long) this.longArgs[at] = operand.long;
      else values[at] = kind >= Kind.Slot ? operand.block.index : operand.value;
    }
  }

  /** Adds what only a contract that is not plain can need. */
  writeMore(frame: Frame, contract: Contract, oracle: Oracle): void {
    const { header } = this;
    if (frame.mixed) this.writeCallees(frame, contract, oracle);
    if (contract.tracksResources) this.writeEnds(frame, contract, oracle);
    if (contract.binding.utf8) header[Header.Utf8] = 1;
    if (contract.allocates) header[Header.AllocatedLength] = contract.allocates(contract.named(frame.args));
    if (contract.lengthAt < 0) return;
    const { block, value, extent } = frame.args[contract.lengthAt];
    [header[Header.LengthAt], header[Header.LengthSize]] = [block.address + value, extent];
  }

  private writeCallees({ calls, callCount }: Frame, contract: Contract, oracle: Oracle): void {
    this.header[Header.Mixed] = 1;
    for (let i = 0, at = 0; i < callCount; i++, at += CalleeField.Words) {
      const callee = contract.of(calls[i].function) as Contract;
      this.callees[at + CalleeField.Function] = oracle.numberOf(callee);
      this.callees[at + CalleeField.Returns] = callee.returns.kind;
      this.callees[at + CalleeField.AllocatingArg] = callee.storesAt;
      if (callee.storesAt >= 0) this.header[Header.AllocatingArg] = callee.storesAt;
    }
  }

  /** After the last call, the oracle ends each resource that a call has made and none has consumed. */
  private writeEnds({ blocks, blockCount, calls }: Frame, contract: Contract, oracle: Oracle): void {
    for (let i = blockCount - 1; i >= 0 && blocks[i].kind !== BlockKind.Bytes; i--) {
      const { kind, madeBy, isConsumed } = blocks[i];
      if (kind !== BlockKind.Resource || madeBy < 0 || isConsumed) continue;
      const name = contract.of(calls[madeBy].function)?.returns.resource?.endedBy;
      const ending = name === undefined ? undefined : contract.of(name);
      if (ending) this.blocks[BlockField.Words * i + BlockField.EndFunction] = oracle.numberOf(ending);
    }
  }

  /** Has the oracle keep a slot's pointer at an address, or take another address for an argument. */
  widen(slot: number, address: number): void {
    this.blocks[BlockField.Words * slot + BlockField.WideAt] = address;
  }

  redirect(call: number, position: number, address: number): void {
    this.args[call * MAX_ARGS + position] = address;
  }

  /** The string outside the arena that the oracle left a field pointing to. */
  foreignString(slot: number): Uint8Array | undefined {
    return this.allocated(MAX_CALLS + slot);
  }

  /** A copy of what the oracle allocated in one call. */
  allocated(call: number): Uint8Array | undefined {
    const [start, length] = [this.spillStart(call), this.allocatedLength(call)];
    return length < 0 ? undefined : new Uint8Array(this.spillArea.buffer, start, length).slice();
  }

  /** Negative if it allocated nothing. */
  allocatedLength(call: number): number {
    return this.spills[SpillField.Words * call + SpillField.Length];
  }

  /** Whether a memory has those bytes at an address. */
  isAllocatedAt(call: number, memory: DataView, address: number): boolean {
    return sameBytes(memory, address, this.spillArea, this.spillStart(call), this.allocatedLength(call));
  }

  /** How many bytes each of the oracle's allocated results has, unless they are strings. */
  get resultLength(): number | undefined {
    const length = this.header[Header.AllocatedLength];
    return length < 0 ? undefined : length;
  }

  private spillStart(call: number): number {
    return this.spills[SpillField.Words * call + SpillField.Start];
  }
}
