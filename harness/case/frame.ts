import { isAscii } from 'node:buffer';
import { toText } from '../base/bytes.js';
import type { Conditions } from './conditions.js';
import {
  MAX_ARGS,
  MAX_BLOCKS,
  MAX_BUFFER_BYTES,
  MAX_CALLS,
  STAGING_BYTES,
  STAGING_STRIDE,
} from './limits.js';
import type { Invalid, State } from './outcome.js';

/** How an argument is passed. The addon has the same numbers. */
export const enum Kind {
  Null,
  Pointer,
  Int,
  Size,
  Long,
  Float,
  Double,
  Callback,
  Slot,
  Resource,
}

export const isRealKind = (kind: Kind): boolean => kind === Kind.Double || kind === Kind.Float;

export const enum BlockKind {
  Bytes,
  Slot,
  Resource,
}

/** The bytes that stand for a resource that a case starts with. A port is given their address. */
export interface GivenBytes {
  readonly size: number;
  /** Where they hold addresses. */
  readonly pointers: readonly number[];
  /** Writes them into the block, once its target has an address. */
  start(block: Block): void;
  /** What is compared, from the bytes as one side has left them. */
  stateOf(block: Block, bytes: DataView): State | Invalid;
}

/** Up to this length, a loop is faster than a call into Node. */
const SHORT_TEXT = 48;
/** Up to this length, a loop measures a text faster than a view of it and two calls into Node do. */
const LONG_TEXT = 512;

/**
 * A buffer, a slot or a resource, with room to grow in place. Lengths are stored with `| 0`: once V8 has seen one as a double,
 * it keeps them all so, and the hot loop is a quarter slower.
 */
export class Block {
  name = '';
  kind = BlockKind.Bytes;
  length = 0;
  align = 0;
  /** Where the executor put it. */
  address = 0;
  /** For a slot or a resource: the buffer that it first points into, and how far. */
  target: Block | undefined = undefined;
  targetOffset = 0;
  /** For a slot that first points to a block from `malloc`: that block's size. */
  capacity = 0;
  /** For a slot that is a field of a struct: the struct's buffer, and how far in. */
  struct: Block | undefined = undefined;
  structOffset = 0;
  /** For a buffer: the slots that lie in it. */
  readonly fieldSlots: Block[] = [];
  /** For a resource: the name of its type, and either how the case starts with it or the call that makes it. */
  type = '';
  given: GivenBytes | undefined = undefined;
  madeBy = -1;
  /** Checking has found that a call consumes it. */
  isConsumed = false;
  private lastText = '';
  readonly bytes: Uint8Array;
  readonly words: Int32Array;
  readonly view: DataView;
  private readonly chars: Buffer;

  constructor(
    readonly index: number,
    staging: ArrayBuffer,
  ) {
    this.bytes = new Uint8Array(staging, index * STAGING_STRIDE, STAGING_STRIDE);
    this.words = new Int32Array(staging, index * STAGING_STRIDE, STAGING_STRIDE / 4);
    this.view = new DataView(staging, index * STAGING_STRIDE, STAGING_STRIDE);
    this.chars = Buffer.from(staging, index * STAGING_STRIDE, STAGING_STRIDE);
  }

  /** One character for each byte. A text is asked for several times on its way to the oracle, so the last is kept. */
  text(start: number, end: number): string {
    const { bytes, lastText } = this;
    let same = lastText.length === end - start && lastText.length <= SHORT_TEXT;
    for (let i = 0; same && i < lastText.length; i++) same = lastText.charCodeAt(i) === bytes[start + i];
    if (same) return lastText;
    return (this.lastText =
      end - start <= 12 ? toText(bytes, start, end) : this.chars.toString('latin1', start, end));
  }

  /** The length of the string at `start`, if it is all ASCII. Otherwise 0. */
  asciiLength(start: number): number {
    const rest = this.chars.subarray(start, this.length);
    const end = rest.indexOf(0);
    return end >= 0 && isAscii(rest.subarray(0, end)) ? end : 0;
  }

  makeFieldOf(struct: Block, offset: number): void {
    [this.struct, this.structOffset] = [struct, offset];
    struct.fieldSlots.push(this);
  }

  /** The slot that stands for the pointer at an offset. */
  slotAt(offset: number): Block | undefined {
    return this.fieldSlots.find(({ structOffset }) => structOffset === offset);
  }

  push(byte: number): void {
    if (this.length < MAX_BUFFER_BYTES) this.bytes[this.length++] = byte;
  }

  pushText(text: string): void {
    const { bytes, length } = this;
    const count = Math.min(text.length, MAX_BUFFER_BYTES - length);
    this.lastText = text;
    if (count > SHORT_TEXT) this.chars.write(text, length, count, 'latin1');
    else for (let i = 0; i < count; i++) bytes[length + i] = text.charCodeAt(i);
    this.length += count;
  }

  /** Appends bytes of a block, which may be this one. An overlap repeats them. */
  pushFrom(source: Block, start: number, count: number): void {
    const { bytes, length } = this;
    const amount = Math.min(count, MAX_BUFFER_BYTES - length);
    if (amount <= 64) for (let i = 0; i < amount; i++) bytes[length + i] = source.bytes[start + i];
    else if (source !== this || start + amount <= length)
      bytes.set(source.bytes.subarray(start, start + amount), length);
    else this.chars.fill(bytes.subarray(start, length), length, length + amount);
    this.length = (length + amount) | 0;
  }

  /** Cuts the block, or pads it with `byte`. */
  resize(length: number, byte: number): void {
    if (length - this.length > 128) this.bytes.fill(byte, this.length, length);
    else for (let i = this.length, word = byte * 0x01010101; i < length; i += 4) this.view.setInt32(i, word);
    this.length = length | 0;
  }

  /** Replaces the bytes from `start` to `end` with `count` that the caller then sets. */
  splice(start: number, end: number, count: number): void {
    this.bytes.copyWithin(start + count, end, this.length);
    this.length = (this.length + count - (end - start)) | 0;
  }
}

/** Gives the same number. V8 may hold a small integer as a double, and code that has once met such a one stays slower. */
const asInteger = (value: number): number => ((value | 0) === value ? value | 0 : value);

/**
 * The first value of a field that mostly holds small integers. At its first other number, V8 would otherwise change
 * the layout of the class, and compile again all that uses it.
 */
const UNSET = undefined as unknown as number;

/** One argument of one call. */
export class Operand {
  kind = Kind.Null;
  /** The number, or a pointer's offset into its block. */
  value = UNSET;
  long = 0n;

  /** What the contract measured at a pointer, in the contract's units. */
  unit = 1;
  size = 0;
  length = 0;
  /** How many of the `length` lie outside ASCII. */
  highUnits = 0;
  /** How many units the call touches. */
  extent = UNSET;
  /** A rule has looked at its units since it was measured. */
  inspected = false;

  constructor(public block: Block) {
    this.value = this.extent = 0;
  }

  set(kind: Kind, value: number): void {
    this.kind = kind;
    this.value = kind === Kind.Int || kind === Kind.Size ? asInteger(value) : value;
  }

  setLong(value: bigint): void {
    this.kind = Kind.Long;
    this.long = value;
  }

  point(block: Block, offset = 0): void {
    this.block = block;
    this.value = asInteger(offset);
    this.kind =
      block.kind === BlockKind.Bytes
        ? Kind.Pointer
        : block.kind === BlockKind.Slot
          ? Kind.Slot
          : Kind.Resource;
  }

  /** The unit at an index from the pointer. */
  at(index: number): number {
    this.inspected = true;
    return this.unit === 1
      ? this.block.bytes[this.value + index]
      : this.block.view.getInt32(this.value + 4 * index, true);
  }

  /** The index of a unit, or -1. A byte is taken modulo 256, as C does. */
  indexOf(unit: number): number {
    const wanted = this.unit === 1 ? unit & 0xff : unit;
    for (let i = 0; i < this.size; i++) if (this.at(i) === wanted) return i;
    return -1;
  }

  /** Without `contents`, only the size is measured. */
  measure(unit: number, contents: boolean): void {
    this.unit = unit;
    const room = this.kind === Kind.Pointer ? (this.block.length - this.value) | 0 : 0;
    const size = (this.size = unit === 1 ? room : room >> 2);
    let length = contents ? 0 : size;
    let high = 0;
    if (unit === 1) {
      if (contents && size > LONG_TEXT) length = this.block.asciiLength(this.value);
      // Four bytes at a time, until a word holds a zero byte.
      for (const { view } = this.block; length + 4 <= size; length += 4) {
        const word = view.getInt32(this.value + length, true);
        if (((word - 0x01010101) & ~word & 0x80808080) !== 0) break;
        high += Math.imul((word >>> 7) & 0x01010101, 0x01010101) >>> 24;
      }
    }
    for (let next; length < size && (next = this.at(length)) !== 0; length++) high += +(next >>> 7 !== 0);
    this.length = length;
    this.highUnits = high;
    this.inspected = false;
  }
}

export class Call {
  count = 0;
  /** Where it is not the case's own. */
  function: string | undefined = undefined;
  readonly args: Operand[];
  private readonly prefixes: Operand[][] = [];

  constructor(block: Block) {
    this.args = Array.from({ length: MAX_ARGS }, () => new Operand(block));
  }

  /** The first `count` of `args`. The list is shared, and must not be changed. */
  get given(): Operand[] {
    return (this.prefixes[this.count] ??= this.args.slice(0, this.count));
  }

  add(): Operand {
    return this.args[this.count++];
  }
}

/**
 * A case in reusable memory. Generators write into it, contracts check it and the executor runs it, all
 * without allocating. The staging area is only address space until it is written.
 */
export class Frame {
  readonly blocks = Array.from({ length: MAX_BLOCKS }, (_, index) => new Block(index, this.staging));
  calls = [new Call(this.blocks[0])];
  /** The first call's arguments. */
  args = this.calls[0].args;
  private readonly chosen: Call[] = [];
  blockCount = 0;
  callCount = 0;
  /** The block that ends on the last byte of memory, or -1. */
  lastBlock = -1;
  /** Bytes of heap that the result needs, beyond what the buffers' sizes suggest. */
  heapNeeded = 0;
  /** It has calls of other functions. */
  mixed = false;
  conditions: Conditions | undefined = undefined;
  zone: string | undefined = undefined;
  /** Checking has found that the oracle needs C.UTF-8 for it. */
  utf8 = false;
  /** While this stays the same, so does all of the case but its bytes, and what was worked out from it still holds. */
  revision = 0;

  /** Calls a glibc function that changes nothing, for a contract that cannot tell a length by itself. The executor provides it. */
  askGlibc: (symbol: string, args: readonly Operand[]) => number = (symbol) => {
    throw new RangeError(`no executor is at hand to call ${symbol}`);
  };

  /** Enters the case's zone, for `Date` too, and gives glibc's offset from UTC at a time. The executor provides it. */
  localOffset: (seconds: number) => { offset: number; summer: boolean } = () => {
    throw new RangeError('no executor is at hand to look up a time zone');
  };

  constructor(readonly staging = new ArrayBuffer(STAGING_BYTES)) {}

  clear(): void {
    this.blockCount = this.callCount = this.heapNeeded = 0;
    this.lastBlock = -1;
    this.mixed = this.utf8 = false;
    this.revise();
    this.conditions = this.zone = undefined;
  }

  addBlock(name: string, kind = BlockKind.Bytes): Block {
    const block = this.blocks[this.blockCount++];
    block.name = name;
    block.kind = kind;
    block.length = kind === BlockKind.Slot ? 4 : 0;
    block.align = block.targetOffset = block.capacity = 0;
    block.target = block.struct = undefined;
    if (block.fieldSlots.length > 0) block.fieldSlots.length = 0;
    return block;
  }

  /** One that a call makes has an address, by which it is known, and no bytes. */
  addResource(name: string, type: string, given?: GivenBytes, madeBy = -1): Block {
    const block = this.addBlock(name, BlockKind.Resource);
    block.type = type;
    block.given = given;
    block.length = given?.size ?? 0;
    block.madeBy = madeBy;
    return block;
  }

  /** The resource that a call makes. */
  resultOf(call: number): Block | undefined {
    return this.blocks.find(
      ({ kind, madeBy }, i) => i < this.blockCount && kind === BlockKind.Resource && madeBy === call,
    );
  }

  /** Says that the case has changed in more than the bytes of its buffers. */
  revise(): void {
    this.revision = (this.revision + 1) & 0x3fffffff;
  }

  /** The first problem that `look` finds, when the frame has only the calls of each of its functions in turn. */
  byFunction<Problem>(look: (name: string | undefined) => Problem | undefined): Problem | undefined {
    const { calls, callCount, chosen } = this;
    let problem: Problem | undefined;
    this.calls = chosen;
    try {
      for (let first = 0; first < callCount && problem === undefined; first++) {
        const name = calls[first].function;
        let seen = 0;
        while (calls[seen].function !== name) seen++;
        if (seen < first) continue;
        this.callCount = 0;
        for (let i = first; i < callCount; i++)
          if (calls[i].function === name) chosen[this.callCount++] = calls[i];
        this.args = chosen[0].args;
        problem = look(name);
      }
    } finally {
      this.calls = calls;
      this.args = calls[0].args;
      this.callCount = callCount;
    }
    return problem;
  }

  /** `other` names its function, if that is not the case's own. */
  addCall(other?: string): Call {
    if (this.callCount === MAX_CALLS) throw new RangeError('too many calls');
    const call = (this.calls[this.callCount++] ??= new Call(this.blocks[0]));
    call.count = 0;
    call.function = other;
    if (other !== undefined) this.mixed = true;
    return call;
  }
}
