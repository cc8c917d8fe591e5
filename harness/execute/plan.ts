import { sameBytes } from '../base/bytes.js';
import { BlockKind, type Frame, Kind, type Operand } from '../case/frame.js';
import { MAX_ARGS, MAX_CALLS } from '../case/limits.js';
import type { Contract } from '../contract/contract.js';
import type { ReturnKind } from '../contract/returns.js';
import type { Addon } from '../oracle/addon.js';
import { BlockField, CalleeField, Header, SpillField } from '../oracle/fields.js';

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
