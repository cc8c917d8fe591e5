import { orUndefined } from '../base/errors.js';
import { clip, printable } from '../base/text.js';
import type { Pointer } from '../case/case.js';
import { integerOf } from '../case/convert.js';
import type { Frame } from '../case/frame.js';
import type { Invalid, Value } from '../case/outcome.js';
import { isAddress, ReturnKind } from '../contract/returns.js';
import type { Arena } from './arena.js';

/** No gap between two blocks is more than twice this. */
const NEAR = 64;

/** An address relative to the buffer that it is in or near, and otherwise to `mem`. */
export function pointerAt(frame: Frame, address: number): Pointer {
  let nearest: Pointer = { name: 'mem', offset: address };
  let least = NEAR + 1;
  for (let i = 0; i < frame.blockCount; i++) {
    const { name, length, address: start } = frame.blocks[i];
    const offset = address - start;
    // Running past the end is the likelier story than starting early.
    const distance = offset < 0 ? -2 * offset : Math.max(0, offset - length);
    if (distance >= least) continue;
    least = distance;
    nearest = { name, offset };
  }
  return nearest;
}

export function pointerValue(frame: Frame, address: number): Value {
  return address === 0 ? null : pointerAt(frame, address);
}

/** An address that a port gave, and that lies below a high memory. */
export class LowAddress {
  constructor(readonly address: number) {}
}

/** It never calls into the value, which is the port's. */
export function invalidOf(value: unknown): Invalid {
  if (value instanceof Promise) return { invalid: 'promise' };
  if (value instanceof LowAddress) return { invalid: 'low address', text: String(value.address) };
  if (value === null) return { invalid: 'null' };
  const invalid = typeof value;
  if (invalid === 'undefined' || invalid === 'object' || invalid === 'function') return { invalid };
  const text = clip(String(value), 40);
  return { invalid, text: invalid === 'string' ? `"${printable(text)}"` : text };
}

export function describeThrown(thrown: unknown): string {
  const text = orUndefined(() =>
    thrown instanceof Error ? `${thrown.name}: ${thrown.message}` : String(thrown),
  );
  return text === undefined ? 'a value that cannot be shown' : printable(clip(text, 300));
}

/** The start of a block that the port allocated: `length` bytes, or a string. Never more than the block has. */
export function allocatedValue(arena: Arena, address: number, length: number | undefined): Value {
  const size = arena.heap.blocks.get(address);
  if (size === undefined) return { invalid: 'dead block' };
  const block = arena.port.subarray(address, address + size);
  return { allocated: block.slice(0, length ?? (block.indexOf(0) + 1 || size)) };
}

/** What the port returned, as a value of the C type. */
export function returnedValue(kind: ReturnKind, value: unknown, frame: Frame): Value {
  if (kind === ReturnKind.Void) return value instanceof Promise ? invalidOf(value) : undefined;
  if (kind === ReturnKind.Bool && typeof value === 'boolean') return BigInt(value);
  if (kind === ReturnKind.Long) return typeof value === 'bigint' ? value : invalidOf(value);
  if (typeof value !== 'number') return invalidOf(value);
  if (kind === ReturnKind.Double || kind === ReturnKind.Float) return value;
  if (!Number.isInteger(value)) return invalidOf(value);
  return isAddress(kind) ? pointerValue(frame, value) : integerOf(value);
}
