// Types that only the bundled families use, each a public one with more to it.
import { withArg } from '../case/case.js';
import { type Layout, type Param, refined } from '../contract/type.js';
import { paddingOf } from '../contract/types/pointers.js';
import { pointerSlot } from '../contract/types/slots.js';

/**
 * The size of a destination, in a function that fails if its text does not fit. A case is plainest with
 * `ample` room, where a text that is too long shows as what it is.
 */
export const room = (own: Param<number>, ample: bigint): Param<number> =>
  refined(own, {
    simplest: Number(ample),
    complexity({ calls }) {
      return [Number(calls[0][this.position] !== ample)];
    },
    *steps(subject) {
      yield withArg(subject, 0, this.position, ample);
    },
  });

/** A pointer to a value of which nothing is promised after a call that `failed`. */
export function unpromisedIf<Seen>(
  pointer: Param<Seen>,
  failed: (result: number, errno: number) => boolean,
): Param<Seen> {
  const layout = pointer.type.layout as Layout;
  const [whole, padding] = [[[0, layout.size[0]] as const], paddingOf(layout)];
  return refined(pointer, { blank: (_, result, errno) => (failed(result, errno) ? whole : padding) });
}

/** The slot that a contract's `stores` names. Only the string is compared, and not its address. */
export const storingSlot = refined(pointerSlot(), { blank: [[0, 4]] });

/** An integer that is a length, although its type is not `size_t`. */
export const asCount = (own: Param<number>): Param<number> => refined(own, { isCount: true });
