import { sizeAt } from '../base/bytes.js';
import type { Call } from '../case/frame.js';
import type { Value } from '../case/outcome.js';
import type { Contract } from '../contract/contract.js';
import type { Arena } from './arena.js';
import type { Plan } from './plan.js';
import { allocatedValue } from './values.js';

/** Stands for the oracle's string, which then need not be copied. */
export const AS_EXPECTED = Symbol('as expected');

/**
 * The string that one call of the port stored through its slot, read before the next call reuses the block.
 * Nothing is promised after a failed call. A capacity need not be glibc's, but it must be true and enough.
 */
export function storedString(
  { storesAt, capacityAt }: Contract,
  { args }: Call,
  arena: Arena,
  length: unknown,
  plan: Plan,
  call: number,
): Value | typeof AS_EXPECTED {
  if (typeof length !== 'number' || !Number.isInteger(length) || length < 0) return undefined;
  const view = arena.portView;
  const address = view.getUint32(args[storesAt].block.address, true);
  if (address === 0) return null;
  const size = arena.heap.blocks.get(address) ?? -1;
  if (capacityAt >= 0 && size > length) {
    const capacity = sizeAt(view, args[capacityAt].block.address + args[capacityAt].value);
    if (capacity <= length) return { invalid: 'capacity too small' };
    if (capacity > size) return { invalid: 'capacity too large' };
  }
  if (size > length && plan.allocatedLength(call) === length + 1 && plan.isAllocatedAt(call, view, address))
    return AS_EXPECTED;
  return allocatedValue(arena, address, length + 1);
}
