import { Kind } from '../../case/frame.js';
import { param, type Param, refined } from '../type.js';

/** A `char **` through which the function stores a pointer into one of its arguments. */
export function pointerSlot({ nullable = false } = {}): Param<unknown> {
  return param(Kind.Slot, {
    c: 'char **',
    nullable,
    draw({ rng }, args) {
      if (nullable && rng.oneIn(8)) args[this.position].set(Kind.Null, 0);
    },
  });
}

/** @internal The slot that a contract's `stores` names. Only the string is compared, and not its address. */
export const storingSlot = refined(pointerSlot(), { blank: [[0, 4]] });
