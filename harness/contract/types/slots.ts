import { Kind } from '../../case/frame.js';
import { param, type Param } from '../type.js';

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
