import { Kind } from '../../case/frame.js';
import { param, type Param, refined, Role } from '../type.js';

/** A `char **` through which the function stores a pointer into one of its arguments. */
export function pointerSlot({ nullable = false } = {}): Param<unknown> {
  return param(Kind.Slot, Role.Other, {
    c: 'char **',
    nullable,
    draw({ rng }, args) {
      if (nullable && rng.oneIn(8)) args[this.position].set(Kind.Null, 0);
    },
  });
}

const WHOLE = [[0, 4] as const];

/** @internal A slot through which each call stores a string of the length that it returns. Only the string is compared. */
export const storingSlot = (capacity?: string): Param<unknown> =>
  refined(pointerSlot(), { stores: { capacity }, blank: WHOLE });
