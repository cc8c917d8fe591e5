import {
  type Arg,
  CALLBACKS,
  type Case,
  type CaseBuffer,
  functionOf,
  isAllocated,
  isCallback,
  isPointer,
  type Slot,
  UNTOUCHED,
} from './case.js';
import { type Block, BlockKind, type Frame, type GivenBytes, Kind, type Operand } from './frame.js';
import { SIZE_MAX } from './limits.js';

function blockNamed(frame: Frame, name: string): Block {
  for (let i = 0; i < frame.blockCount; i++) if (frame.blocks[i].name === name) return frame.blocks[i];
  throw new RangeError(`the case has no buffer or slot "${name}"`);
}

function loadArg(frame: Frame, operand: Operand, arg: Arg, kind: Kind | undefined): void {
  if (arg === null) operand.set(Kind.Null, 0);
  else if (isPointer(arg)) operand.point(blockNamed(frame, arg.name), arg.offset);
  else if (isCallback(arg)) operand.set(Kind.Callback, CALLBACKS.indexOf(arg.callback));
  else if (kind === Kind.Float) operand.set(kind, Math.fround(Number(arg)));
  // A file's -0 is read as a double, and is 0 to a parameter that takes an integer.
  else if (Object.is(arg, -0) && (kind === Kind.Int || kind === Kind.Size || kind === Kind.Long))
    loadArg(frame, operand, 0n, kind);
  else if (typeof arg === 'number') operand.set(Kind.Double, arg);
  else if (kind === Kind.Int || kind === Kind.Size || kind === Kind.Double) operand.set(kind, Number(arg));
  else operand.setLong(arg);
}

/** What loading must know of a function. A contract has it all. */
interface Signatures {
  givenNamed(type: string): GivenBytes | undefined;
  /** Says how each fixed parameter takes an integer. */
  of(other: string | undefined): { readonly kinds: readonly Kind[] } | undefined;
}

export function loadCase(frame: Frame, subject: Case, signatures: Signatures): void {
  frame.clear();
  frame.conditions = subject.conditions;
  frame.zone = subject.zone;
  for (const { name, bytes, align, atEnd } of subject.buffers) {
    const block = frame.addBlock(name);
    block.bytes.set(bytes);
    block.length = bytes.length | 0;
    block.align = align | 0;
    if (atEnd) frame.lastBlock = block.index;
  }
  for (const { name, kind, value, struct, madeBy } of subject.slots) {
    const block =
      kind === 'pointer'
        ? frame.addBlock(name, BlockKind.Slot)
        : frame.addResource(name, kind, signatures.givenNamed(kind), madeBy);
    if (struct) block.makeFieldOf(blockNamed(frame, struct.name), struct.offset);
    if (isAllocated(value)) block.capacity = value.allocated.length;
    else if (value) {
      block.target = blockNamed(frame, value.name);
      block.targetOffset = value.offset;
    }
  }
  for (let index = 0; index < subject.calls.length; index++) {
    const args = subject.calls[index];
    const name = functionOf(subject, index);
    const call = frame.addCall(name === subject.function ? undefined : name);
    const kinds = signatures.of(call.function)?.kinds ?? [];
    for (let i = 0; i < args.length; i++) loadArg(frame, call.add(), args[i], kinds[i]);
  }
}

export function integerOf(value: number): bigint {
  return value === 2 ** 64 ? SIZE_MAX : BigInt(value);
}

function storeArg({ kind, value, long, block }: Operand): Arg {
  switch (kind) {
    case Kind.Null:
      return null;
    case Kind.Int:
    case Kind.Size:
      return integerOf(value);
    case Kind.Long:
      return long;
    case Kind.Float:
    case Kind.Double:
      return value;
    case Kind.Callback:
      return { callback: CALLBACKS[value] };
    default:
      return { name: block.name, offset: value };
  }
}

function storeSlot(block: Block): Slot {
  const { name, kind, target, targetOffset, capacity, struct, structOffset, madeBy } = block;
  const pointer = target ? { name: target.name, offset: targetOffset } : null;
  return {
    name,
    kind: kind === BlockKind.Slot ? 'pointer' : block.type,
    value: capacity > 0 ? { allocated: new Uint8Array(capacity).fill(UNTOUCHED) } : pointer,
    ...(struct && { struct: { name: struct.name, offset: structOffset } }),
    ...(kind === BlockKind.Resource && madeBy >= 0 && { madeBy }),
  };
}

/** A copy of what the frame holds. */
export function storeCase(frame: Frame, name: string): Case {
  const buffers: CaseBuffer[] = [];
  const slots: Slot[] = [];
  for (let i = 0; i < frame.blockCount; i++) {
    const block = frame.blocks[i];
    const atEnd = i === frame.lastBlock;
    if (block.kind !== BlockKind.Bytes) slots.push(storeSlot(block));
    else
      buffers.push({
        name: block.name,
        bytes: block.bytes.slice(0, block.length),
        align: atEnd ? 0 : block.align,
        atEnd,
      });
  }
  const calls: Arg[][] = [];
  for (let i = 0; i < frame.callCount; i++) {
    const { args, count } = frame.calls[i];
    const own: Arg[] = [];
    for (let n = 0; n < count; n++) own.push(storeArg(args[n]));
    calls.push(own);
  }
  const subject: Case = { function: name, buffers, slots, calls };
  if (!frame.mixed && !frame.zone && !frame.conditions) return subject;
  return {
    ...subject,
    ...(frame.mixed && { functions: calls.map((_, i) => frame.calls[i].function ?? name) }),
    ...(frame.zone && { zone: frame.zone }),
    ...(frame.conditions && { conditions: frame.conditions }),
  };
}
