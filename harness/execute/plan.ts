import { sameBytes } from '../base/bytes.js';
import { BlockKind, type Frame, Kind, type Operand } from '../case/frame.js';
import { MAX_ARGS, MAX_CALLS } from '../case/limits.js';
import type { Contract } from '../contract/contract.js';
import type { ReturnKind } from '../contract/returns.js';
import type { Addon } from '../oracle/addon.js';
import { BlockField, CalleeField, Header, SpillField } from '../oracle/fields.js';

/** Typed views of the plan that the addon reads a case from and writes its results to. */
export class Plan {
  readonly header: Int32Array;
  readonly results: Float64Array;
  readonly longResults: BigInt64Array;
  private readonly blocks: Int32Array;
  private readonly callees: Int32Array;
  private readonly argCounts: Int32Array;
  private readonly kinds: Int32Array;
  private readonly args: Float64Array;
  private readonly longArgs: BigInt64Array;
  private readonly spills: Int32Array;
  private readonly spillArea: DataView;

  constructor(private readonly addon: Addon) {
    this.header = new Int32Array(addon.header);
    this.results = new Float64Array(addon.results);
    this.longResults = new BigInt64Array(addon.results);
    this.blocks = new Int32Array(addon.blocks);
    this.callees = new Int32Array(addon.callees);
    this.argCounts = new Int32Array(addon.argCounts);
    this.kinds = new Int32Array(addon.kinds);
    this.args = new Float64Array(addon.args);
    this.longArgs = new BigInt64Array(addon.args);
    this.spills = new Int32Array(addon.spills);
    this.spillArea = new DataView(addon.spillArea);
  }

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

  /** For a case that mixes functions. `number` is the oracle's for the function. */
  writeCallee(call: number, number: number, { returns, storesAt }: Contract): void {
    const at = CalleeField.Words * call;
    this.callees[at + CalleeField.Function] = number;
    this.callees[at + CalleeField.Returns] = returns.kind;
    this.callees[at + CalleeField.AllocatingArg] = storesAt;
    if (storesAt >= 0) this.header[Header.AllocatingArg] = storesAt;
  }

  /** Has the oracle call a function on a resource, after the last call. */
  endWith(resource: number, number: number): void {
    this.blocks[BlockField.Words * resource + BlockField.EndFunction] = number;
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
    const length = this.allocatedLength(call);
    return length < 0
      ? undefined
      : new Uint8Array(
          this.spillArea.buffer,
          this.spills[SpillField.Words * call + SpillField.Start],
          length,
        ).slice();
  }

  /** Negative if it allocated nothing. */
  allocatedLength(call: number): number {
    return this.spills[SpillField.Words * call + SpillField.Length];
  }

  /** Whether a memory has those bytes at an address. */
  isAllocatedAt(call: number, memory: DataView, address: number): boolean {
    return sameBytes(
      memory,
      address,
      this.spillArea,
      this.spills[SpillField.Words * call + SpillField.Start],
      this.allocatedLength(call),
    );
  }
}
